import type { Zippable } from 'fflate';
import { FormatError } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';
import { startsWith } from '../../binary/struct/byte-cursor';
import { memorySource, readAll } from '../../files/byte-source';
import type { FileEntry, StoredFile } from '../../files/file-entry';
import { BUNDLE_VIEW } from '../../files/paths';
import { createFileTree } from '../create-file-tree';

/** What the files inside a link may unpack to. */
const MAX_LINK_BYTES = 16 * 2 ** 20;
const MAX_VIEW_BYTES = 2 ** 20;
/** A fixed date makes the same files give the same link. */
const DATE = new Date(2000, 0, 1);

export interface BundledFile {
  file: FileEntry;
  /** Its path in the bundle. */
  name: string;
}

/** A ZIP of the files and, if it is given, the view as the fragment of a link. */
export async function writeBundle(files: BundledFile[], view?: string): Promise<Uint8Array> {
  checkBlockSize(
    files.reduce((sum, { file }) => sum + file.size, 0),
    'the bundle',
  );
  const { zipSync, strToU8 } = await import('fflate');
  const entries = Object.create(null) as Zippable;
  if (view !== undefined)
    entries[BUNDLE_VIEW] = strToU8(JSON.stringify({ version: 1, view }, null, 2));
  for (const { file, name } of files) entries[name] = await readAll(await file.open());
  return zipSync(entries, { mtime: DATE, level: view === undefined ? 9 : 4 });
}

/** A bundle's view, or nothing if it cannot be read. The files then open as those of any ZIP. */
export async function readBundleView(file: FileEntry): Promise<string | undefined> {
  try {
    const bytes = await (await file.open()).read(0, MAX_VIEW_BYTES);
    const { view } = JSON.parse(new TextDecoder().decode(bytes)) as { view?: unknown };
    return typeof view === 'string' ? view : undefined;
  } catch {
    return undefined;
  }
}

function damagedLink(): never {
  throw new FormatError('The files in this link are damaged.');
}

/** The files that travel inside a link. None is inflated beyond the size that it states. */
export async function unpackLinkFiles(zip: Uint8Array): Promise<StoredFile[]> {
  const tree = createFileTree();
  const open = () => Promise.resolve(memorySource(zip));
  const [archive] = tree.add([{ path: 'link.zip', size: zip.length, open }]);
  const isZip = startsWith(zip, 'PK');
  const entries = (isZip && (await tree.entriesOf(archive).catch(damagedLink))) || damagedLink();
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_LINK_BYTES) {
    const message = `The files in this link unpack to more than ${MAX_LINK_BYTES / 2 ** 20} MiB, so it is refused.`;
    throw new FormatError(message, {}, 'too-large');
  }
  const files: StoredFile[] = [];
  for (const entry of entries) {
    const source = memorySource(await entry.open().then(readAll).catch(damagedLink));
    const { gamePath: path, size } = entry;
    files.push({ path, size, origin: 'link', open: () => Promise.resolve(source) });
  }
  return files;
}
