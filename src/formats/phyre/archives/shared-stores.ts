import { FormatError } from '../../../binary/format-error';
import { TreeGroup } from '../../../binary/tree/tree-group';
import type { ByteSource } from '../../../files/byte-source';
import type { FileEntry } from '../../../files/file-entry';
import { baseName, folderOf, foldPath, joinPath } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { readPkaIndex, type PkaIndex } from './pka-index';
import { blaming, openStoredEntry } from './stored-entry';

/** The archives in which a package may leave its files. */
export const ASSETS_PKA = 'assets.pka';
export const COMMON_PKG = 'common.pkg';

/** Every stub of a game leads to the same index, which takes megabytes. */
const indexes = new WeakMap<FileEntry, Promise<PkaIndex>>();

/** The one beside the package, else any. A full lookup would wait for the indexing that may ask. */
async function findStore({ files, file }: DecodeContext, name: string) {
  return (await files.get(joinPath(folderOf(file.path), name))) ?? files.named(name).at(0);
}

async function requireStore(context: DecodeContext, name: string): Promise<FileEntry> {
  const store = await findStore(context, name);
  if (store) return store;
  throw new FormatError(`the data lies in ${name}: add that file too`, {}, 'unreadable');
}

export async function listStore(context: DecodeContext, name: string): Promise<void> {
  const store = await findStore(context, name);
  context.listReference({ name, role: 'archive', path: store?.path ?? null, tried: [name] });
  if (!store) context.report('warning', 'missing-file', `the archive "${name}" was not found`);
}

export async function openInPka(context: DecodeContext, hash: Uint8Array): Promise<ByteSource> {
  const store = await requireStore(context, ASSETS_PKA);
  const source = await store.open();
  const index = indexes.get(store) ?? readPkaIndex(source, TreeGroup.root(ASSETS_PKA));
  indexes.set(store, index);
  // A read over the network may succeed the next time.
  index.catch(() => indexes.delete(store));
  const entry = (await blaming({ file: store.path }, index)).find(hash);
  if (!entry) throw new FormatError(`${store.path} holds nothing with this entry's hash`);
  return blaming({ file: store.path, field: entry.field }, openStoredEntry(source, entry));
}

export async function openInCommon(context: DecodeContext, name: string): Promise<ByteSource> {
  if (foldPath(baseName(context.file.path)) === COMMON_PKG) {
    throw new FormatError(`${COMMON_PKG} refers to itself for ${name}`);
  }
  const store = await requireStore(context, COMMON_PKG);
  const entry = await context.files.get(joinPath(store.path, name));
  if (entry?.container !== store) throw new FormatError(`${store.path} does not hold ${name}`);
  return entry.open();
}
