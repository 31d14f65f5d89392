import { FormatError } from '../../binary/format-error';
import { blobSource } from '../../files/blob-source';
import type { FileEntry, StoredFile } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { encodePath, rangeSource } from '../../files/http-source';
import { SERVED_FILES, SERVED_LISTING, type ServedListing } from '../../files/served';

export interface DroppedFile {
  path: string;
  blob: Blob;
}

/** Files as the page describes them to a worker. A new worker is simply given them again. */
export type Mount =
  | { kind: 'blobs'; files: DroppedFile[] }
  /** The drop of the `rigscope serve` at `base`. */
  | { kind: 'served'; base: string };

async function servedFiles(base: string): Promise<StoredFile[]> {
  const response = await fetch(new URL(SERVED_LISTING, base)).catch(() => undefined);
  if (!response?.headers.get('Content-Type')?.includes('json')) {
    const message = 'this address needs "rigscope serve" to be running with a file or folder';
    throw new FormatError(message, {}, 'unreadable');
  }
  return ((await response.json()) as ServedListing).map(({ path, size }) => {
    const url = new URL(SERVED_FILES + encodePath(path), base).href;
    return { path, size, open: () => Promise.resolve(rangeSource(url, size)) };
  });
}

export async function addMount(files: FileTree, mount: Mount): Promise<FileEntry[]> {
  if (mount.kind === 'served') return files.add(await servedFiles(mount.base));
  return files.add(
    mount.files.map(({ path, blob }) => ({
      path,
      size: blob.size,
      open: () => Promise.resolve(blobSource(blob)),
    })),
  );
}
