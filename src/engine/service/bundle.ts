import type { Zippable } from 'fflate';
import { FormatError } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';
import { memorySource, readAll } from '../../files/byte-source';
import type { FileEntry, StoredFile } from '../../files/file-entry';
import { BUNDLE_VIEW } from '../../files/paths';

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

/** The files that travel inside a link. */
export async function unpackLinkFiles(zip: Uint8Array): Promise<StoredFile[]> {
  const { unzipSync } = await import('fflate');
  let total = 0;
  const filter = ({ originalSize, size }: { originalSize: number; size: number }) => {
    total += Math.max(originalSize, size);
    if (total <= MAX_LINK_BYTES) return true;
    const message = `The files in this link unpack to more than ${MAX_LINK_BYTES / 2 ** 20} MiB, so it is refused.`;
    throw new FormatError(message, {}, 'too-large');
  };
  try {
    return Object.entries(unzipSync(zip, { filter })).map(([path, bytes]) => ({
      path,
      size: bytes.length,
      origin: 'link',
      open: () => Promise.resolve(memorySource(bytes)),
    }));
  } catch (error) {
    throw error instanceof FormatError
      ? error
      : new FormatError('The files in this link are damaged.');
  }
}
