import { ensureFolder } from './disk-safety';
import { lstat, mkdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { BatchResult } from '../export/batch';
import type { FileSink } from '../export/file-sink';
import { replaceFile } from '../platform/node/write-file';
import { tell } from './output';

/** Makes the folders one by one, and refuses to go through a symbolic link that is already there. */
async function makeFolders(root: string, parts: string[]): Promise<void> {
  let folder = root;
  await ensureFolder(root);
  for (const part of parts) {
    folder = join(folder, part);
    const existing = await lstat(folder).catch(() => undefined);
    if (!existing) await mkdir(folder);
    else if (!existing.isDirectory()) throw new Error(`${folder} is not a plain folder`);
  }
}

/** Fails unless the disk gives back what was written. */
async function checkWritten(location: string, chunks: readonly Uint8Array[]): Promise<void> {
  if ((await readFile(location)).equals(Buffer.concat(chunks))) return;
  throw new Error('the disk gave back other bytes than were written');
}

/** `inputs` are the absolute paths of files that must not be replaced. */
export function diskSink(
  root: string,
  inputs: ReadonlySet<string> = new Set(),
  { readsBack = false } = {},
): FileSink {
  return {
    async write(path, chunks) {
      const location = resolve(root, path);
      if (inputs.has(location)) throw new Error(`${location} is an input, and is not replaced`);
      await makeFolders(root, path.split('/').slice(0, -1));
      const verify =
        readsBack && Array.isArray(chunks)
          ? (written: string) => checkWritten(written, chunks as Uint8Array[])
          : undefined;
      await replaceFile(location, chunks, verify);
    },
  };
}

export function tellRemarks({ notes, failures }: BatchResult): void {
  for (const { name, message } of notes) tell(`note: ${name}: ${message}`);
  for (const { name, message } of failures) tell(`error: ${name}: ${message}`);
}
