import type { FileEntry } from '../../../files/file-entry';
import { baseName, extensionOf } from '../../../files/paths';
import { cachedByTree } from '../../../files/tree-cache';
import type { DecodeContext } from '../../format';
import { formatIdOf } from '../../shared/companions/drop-files';

const SCHEMA_FORMAT = 'rpfm-schema';
const ANY_SCHEMA = 'The first that fits';
/** A game folder can hold thousands of JSON files. Those named like schemas are tried first. */
const MAX_SNIFFED = 200;

function promise({ path }: FileEntry): number {
  return Number(/schema/i.test(baseName(path))) * 2 + Number(!path.startsWith('(library)/'));
}

const candidatesIn = cachedByTree((files) =>
  files
    .all()
    .filter(({ path }) => ['ron', 'json', 'zst', 'zstd'].includes(extensionOf(path)))
    .sort((a, b) => promise(b) - promise(a)),
);

/** The schemas to try: the one that the user chose, or those applied, dropped and kept. */
export async function findSchemas(context: DecodeContext): Promise<FileEntry[]> {
  const applied = await context.takeApplied(({ id }) => id === SCHEMA_FORMAT);
  const schemas = new Set(applied.toReversed());
  const candidates = await candidatesIn(context.files);
  for (const file of candidates.slice(0, MAX_SNIFFED)) {
    const format = await formatIdOf(context, file);
    if (format === SCHEMA_FORMAT) schemas.add(file);
  }

  const files = [...schemas];
  if (new Set(files.map(({ path }) => baseName(path))).size < 2) return files;
  const choices = [ANY_SCHEMA, ...files.map(({ path }) => path)];
  const choice = context.option({ id: 'schema', label: 'Schema', choices, value: ANY_SCHEMA });
  return files.filter(({ path }) => choice === ANY_SCHEMA || path === choice);
}
