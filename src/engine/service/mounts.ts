import { FormatError } from '../../binary/format-error';
import { blobSource } from '../../files/blob-source';
import type { Change } from '../../files/change';
import type { FileEntry, StoredFile } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { hostedFile, hostProbe } from '../../files/hosted-file';
import { encodePath, localRangeSource } from '../../files/http-source';
import { SERVED_FILES, SERVED_LISTING, type ServedListing } from '../../files/served';
import type { ProgressListener } from '../decode-session';
import { unpackLinkFiles } from './bundle';

export interface DroppedFile {
  path: string;
  blob: Blob;
}

/** Files as the page describes them to a worker. A new worker is simply given them again. */
export type Mount =
  | { kind: 'blobs'; files: DroppedFile[] }
  /** The drop of the `rigscope serve` at `base`. */
  | { kind: 'served'; base: string }
  | { kind: 'sample'; base: string }
  | { kind: 'url'; url: string }
  /** The files that a link carries. */
  | { kind: 'link'; zip: Uint8Array }
  /** All unsaved changes, in place of any earlier ones. */
  | { kind: 'changes'; changes: Change[] };

async function servedFiles(base: string): Promise<StoredFile[]> {
  const response = await fetch(new URL(SERVED_LISTING, base)).catch(() => undefined);
  if (!response?.headers.get('Content-Type')?.includes('json')) {
    const message = 'This address needs "rigscope serve" to be running with a file or folder.';
    throw new FormatError(message, {}, 'unreadable');
  }
  return ((await response.json()) as ServedListing).map(({ path, size }) => {
    const open = () =>
      Promise.resolve(localRangeSource(new URL(SERVED_FILES + encodePath(path), base), size));
    return { path, size, origin: 'served', open };
  });
}

const SAMPLE_FILES = ['robot.iqm', 'robot.png'];

async function sampleFile(name: string, base: string): Promise<StoredFile> {
  const file = await hostedFile(new URL(`samples/${name}`, base));
  return { ...file, path: `sample/${name}` };
}

async function addHostedFile(files: FileTree, url: URL, onProgress?: ProgressListener) {
  let reported = 0;
  const file = await hostedFile(url, (bytes, total) => {
    const megabytes = Math.floor(bytes / 1e6);
    if (megabytes === reported) return;
    reported = megabytes;
    const fraction = total >= bytes ? bytes / total : undefined;
    onProgress?.({ label: `Downloading from ${url.host}: ${megabytes} MB`, fraction });
  });
  // An archive holds its own companions, so asking its host for them would only make noise.
  const drop = files.newDrop();
  if (!files.suggestsArchive(file.path)) files.addProbe(hostProbe(url, file.servedFrom), drop);
  return files.add([file], drop);
}

export async function addMount(
  files: FileTree,
  mount: Exclude<Mount, { kind: 'changes' }>,
  onProgress?: ProgressListener,
): Promise<FileEntry[]> {
  if (mount.kind === 'served') return files.add(await servedFiles(mount.base));
  if (mount.kind === 'sample') {
    return files.add(await Promise.all(SAMPLE_FILES.map((name) => sampleFile(name, mount.base))));
  }
  if (mount.kind === 'link') return files.add(await unpackLinkFiles(mount.zip));
  if (mount.kind === 'url') return addHostedFile(files, new URL(mount.url), onProgress);
  return files.add(
    mount.files.map(({ path, blob }) => ({
      path,
      size: blob.size,
      stamp: blob instanceof File ? `${blob.size} ${blob.lastModified}` : undefined,
      open: () => Promise.resolve(blobSource(blob)),
    })),
  );
}
