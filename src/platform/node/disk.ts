import { closeSync, openSync, readSync, type Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { FormatError, messageOf } from '../../binary/format-error';
import { availableLength, type ByteSource } from '../../files/byte-source';
import type { StoredFile } from '../../files/file-entry';

/** Folders that hold no game files and can be enormous. */
const SKIPPED_FOLDERS = new Set(['.git', '.svn', 'node_modules']);

/** Timers and signals get a turn at least this often. */
const TURN_EVERY_MS = 20;
let lastTurn = 0;

/** Lets the event loop run, if it has been a while. */
export async function takeTurn(): Promise<void> {
  if (performance.now() - lastTurn < TURN_EVERY_MS) return;
  await setImmediate();
  lastTurn = performance.now();
}

/**
 * The file is opened for each read, so a drop of any size holds no descriptors. The calls block,
 * since a trip through the thread pool takes longer than most reads do.
 */
function diskSource(location: string, size: number): ByteSource {
  async function read(offset: number, length: number): Promise<Uint8Array> {
    await takeTurn();
    const { buffer } = Buffer.allocUnsafeSlow(availableLength(size, offset, length));
    const bytes = new Uint8Array(buffer);
    const descriptor = openSync(location, 'r');
    try {
      let filled = 0;
      while (filled < bytes.length) {
        const count = readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
        if (count === 0) break;
        filled += count;
      }
      return bytes.fill(0, filled).subarray(0, filled);
    } finally {
      closeSync(descriptor);
    }
  }
  return {
    size,
    read: (offset, length) =>
      read(offset, length).catch((error: unknown) => {
        throw new FormatError(`the file cannot be read (${messageOf(error)})`, {}, 'unreadable');
      }),
  };
}

export interface DiskFile extends StoredFile {
  location: string;
  /** What `stampOf` gave when the file was listed. */
  stamp: string;
}

/** Changes when a file is written to or replaced. */
export function stampOf({ size, mtimeMs, ino }: Stats): string {
  return `${size} ${mtimeMs} ${ino}`;
}

/** The file at `location`, to appear in the tree as `path`. Nothing if it is no plain file. */
export async function diskFile(location: string, path: string): Promise<DiskFile | undefined> {
  const stats = await stat(location).catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  const { size } = stats;
  return {
    path,
    size,
    location,
    stamp: stampOf(stats),
    open: () => Promise.resolve(diskSource(location, size)),
  };
}

/** The way from `root` to `location` with forward slashes, or nothing if it lies outside. */
export function pathInside(root: string, location: string): string | undefined {
  const parts = relative(root, location).split(sep);
  return parts[0] === '..' || isAbsolute(parts.join(sep)) ? undefined : parts.join('/');
}

/** Whether `location` is still below `root` once symbolic links are followed. */
export async function staysInside(root: string, location: string): Promise<boolean> {
  try {
    return pathInside(await realpath(root), await realpath(location)) !== undefined;
  } catch {
    return false;
  }
}

/**
 * The files below `root`, nearest first, up to about `limit`. Links to folders are not followed,
 * and links to files only if they stay inside.
 */
export async function listDisk(root: string, limit = Infinity): Promise<DiskFile[]> {
  const files: DiskFile[] = [];
  const folders = [''];
  for (let next = 0; next < folders.length && files.length + next < limit; next++) {
    const folder = folders[next];
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    const found = entries.map(async (entry) => {
      const path = folder === '' ? entry.name : `${folder}/${entry.name}`;
      const location = join(root, path);
      if (entry.isDirectory() && !SKIPPED_FOLDERS.has(entry.name)) folders.push(path);
      const isReadable = entry.isSymbolicLink()
        ? await staysInside(root, location)
        : entry.isFile();
      return isReadable ? diskFile(location, path) : undefined;
    });
    for (const file of await Promise.all(found)) if (file) files.push(file);
  }
  return files;
}
