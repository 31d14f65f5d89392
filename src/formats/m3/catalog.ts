import { decodeText } from '../../binary/text/text-decoding';
import { readAll } from '../../files/byte-source';
import { belongTogether, type FileEntry } from '../../files/file-entry';
import { foldPath } from '../../files/paths';
import type { DecodeContext } from '../format';
import { listFound } from '../shared/companions/drop-files';

/** A `CModel` of a mod's catalogue, as far as it names files. */
interface CatalogModel {
  id?: string;
  parent?: string;
  model?: string;
  animations: string[];
}

const CATALOG = 'ModelData.xml';
const MAX_PARENTS = 16;
const ENTRY = /<CModel\b([^<>]*?)(?:\/>|>((?:(?!<\/?CModel\b)[^])*)<\/CModel>)/g;
const FIELD = /<(Model|RequiredAnims(?:Ex)?|OptionalAnims)\b([^<>]*)>/g;

function attribute(text: string, name: string): string | undefined {
  return new RegExp(`\\b(?:${name})\\s*=\\s*"([^"]*)"`).exec(text)?.[1];
}

function parseCatalog(text: string): CatalogModel[] {
  return [...text.replace(/<!--[^]*?(-->|$)/g, '').matchAll(ENTRY)].map(([, head, body = '']) => {
    const id = attribute(head, 'id');
    const fields = [...body.matchAll(FIELD)].flatMap(([, name, rest]) => {
      const value = attribute(rest, 'value|FilePath')?.replaceAll('##id##', id ?? '');
      return value ? { name, value } : [];
    });
    return {
      id,
      parent: attribute(head, 'parent'),
      model: fields.find(({ name }) => name === 'Model')?.value,
      animations: fields.filter(({ name }) => name !== 'Model').map(({ value }) => value),
    };
  });
}

/** A catalogue can have megabytes, and every model of the mod asks for it. */
const catalogs = new WeakMap<FileEntry, Promise<CatalogModel[]>>();

function readCatalog(file: FileEntry): Promise<CatalogModel[]> {
  const entries =
    catalogs.get(file) ??
    file
      .open()
      .then(readAll)
      .then((bytes) => parseCatalog(decodeText(bytes).text))
      .catch(() => []);
  catalogs.set(file, entries);
  return entries;
}

/** An entry without animations of its own has its parent's. */
function animationsOf(entry: CatalogModel | undefined, all: CatalogModel[], depth = 0): string[] {
  if (!entry || depth > MAX_PARENTS) return [];
  if (entry.animations.length > 0 || entry.parent === undefined) return entry.animations;
  return animationsOf(
    all.find(({ id }) => id === entry.parent),
    all,
    depth + 1,
  );
}

/** The paths of the `.m3a` files that the mod's `ModelData.xml` gives the opened model. */
export async function catalogAnimations(context: DecodeContext): Promise<string[]> {
  await context.files.indexArchives();
  const own = `/${foldPath(context.file.gamePath)}`;
  const names = new Set<string>();
  for (const file of context.files.named(CATALOG)) {
    if (!belongTogether(file, context.file)) continue;
    const all = await readCatalog(file);
    const found = all
      .filter(({ model }) => model && own.endsWith(`/${foldPath(model)}`))
      .flatMap((entry) => animationsOf(entry, all));
    if (found.length > 0) listFound(context, file, 'catalogue');
    for (const name of found) names.add(name);
  }
  return [...names];
}
