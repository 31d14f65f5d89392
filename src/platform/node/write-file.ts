import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { chmod, realpath, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { FormatError } from '../../binary/format-error';
import { concatBytes } from '../../binary/struct/byte-cursor';
import type { WrittenFile } from '../../engine/pack/written-file';
import type { Chunks } from '../../export/file-sink';
import type { FileEntry } from '../../files/file-entry';
import { diskFile, stampOf, type DiskFile } from './disk';

/** Each write is a call into the system, so small chunks are joined up to this size. */
const WRITE_BYTES = 2 ** 20;

async function* joined(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const pending: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    pending.push(chunk);
    size += chunk.length;
    if (size < WRITE_BYTES) continue;
    yield pending.length === 1 ? pending.splice(0)[0] : concatBytes(pending.splice(0));
    size = 0;
  }
  if (pending.length > 0) yield pending.length === 1 ? pending[0] : concatBytes(pending);
}

/** Writing beside the target and renaming never follows a link, and keeps an old file on failure. */
export async function replaceFile(
  location: string,
  chunks: Chunks,
  verify?: (temporary: string) => Promise<void> | void,
): Promise<void> {
  const temporary = join(dirname(location), `.${Math.random().toString(36).slice(2)}.part`);
  const descriptor = openSync(temporary, 'wx');
  try {
    try {
      for await (const chunk of joined(chunks)) writeFileSync(descriptor, chunk);
      // Without this, a power cut could leave the name of an existing file on unwritten data.
      if (verify && existsSync(location)) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    await verify?.(temporary);
    renameSync(temporary, location);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

const realLocation = (location: string) => realpath(location).catch(() => resolve(location));

function onDisk(file?: FileEntry): DiskFile | undefined {
  return file && 'location' in file ? (file as FileEntry & DiskFile) : undefined;
}

export function isStoredAt(file: FileEntry | undefined, location: string): boolean {
  return onDisk(file)?.location === resolve(location);
}

/**
 * Stores a file once it has been read back and verified. Without `output`, it replaces `original`,
 * unless that has changed since it was read. `output` may not be the original.
 */
export async function writeFile(
  file: WrittenFile,
  output: string | undefined,
  original?: FileEntry,
): Promise<void> {
  const source = onDisk(original);
  const sourceLocation = source && (await realLocation(source.location));
  const location = output ?? sourceLocation;
  const refuse = (message: string) => new FormatError(message, {}, 'invalid-argument');
  if (location === undefined) throw refuse('the file is not on disk, so it cannot be replaced');
  if (output !== undefined && (await realLocation(output)) === sourceLocation) {
    throw refuse(`${output} is the original, which is replaced only when that is asked for`);
  }
  await replaceFile(location, file.chunks(), async (temporary) => {
    const written = await diskFile(temporary, file.name);
    if (!written) throw new FormatError(`${location} could not be read back`, {}, 'unreadable');
    await file.verify(await written.open());
    if (!source) return;
    const stats = await stat(source.location);
    if (stampOf(stats) !== source.stamp) {
      throw new FormatError(
        `${source.location} has changed since it was read, so nothing is written`,
        {},
        'unreadable',
      );
    }
    if (output === undefined) await chmod(temporary, stats.mode);
  });
}
