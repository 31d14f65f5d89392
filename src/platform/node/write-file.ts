import { randomUUID } from 'node:crypto';
import { chmod, open, realpath, rename, rm, stat } from 'node:fs/promises';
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
  yield concatBytes(pending);
}

/** Writing beside the target and renaming never follows a link, and keeps an old file on failure. */
export async function replaceFile(
  location: string,
  chunks: Chunks,
  verify?: (temporary: string) => Promise<void>,
): Promise<void> {
  const temporary = join(dirname(location), `.${randomUUID()}.part`);
  try {
    const handle = await open(temporary, 'wx');
    try {
      for await (const chunk of joined(chunks)) await handle.writeFile(chunk);
      // Without this, a power cut could leave the new name on unwritten data.
      if (verify) await handle.sync();
    } finally {
      await handle.close();
    }
    await verify?.(temporary);
    await rename(temporary, location);
  } finally {
    await rm(temporary, { force: true });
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
