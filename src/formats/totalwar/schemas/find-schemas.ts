import type { FileEntry } from '../../../files/file-entry';
import { baseName, extensionOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { formatIdOf } from '../../shared/companions/drop-files';

const SCHEMA_FORMAT = 'rpfm-schema';
const ANY_SCHEMA = 'The first that fits';
/** A game folder can hold thousands of JSON files. Those named like schemas are tried first. */
const MAX_SNIFFED = 200;

function promise({ path }: FileEntry): number {
  return Number(/schema/i.test(baseName(path))) * 2 + Number(!path.startsWith('(library)/'));
}

/** The schemas to try: the one that the user chose, or those applied, dropped and kept. */
export async function findSchemas(context: DecodeContext): Promise<FileEntry[]> {
  const applied = await context.takeApplied(({ id }) => id === SCHEMA_FORMAT);
  const schemas = new Set(applied.toReversed());
  await context.files.indexArchives();
  const candidates = context.files
    .all()
    .filter(({ path }) => ['ron', 'json'].includes(extensionOf(path)))
    .sort((a, b) => promise(b) - promise(a));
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
