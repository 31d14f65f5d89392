import { lstatSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BatchResult } from '../export/batch';
import type { FileSink } from '../export/file-sink';
import { folderOf } from '../files/paths';
import { replaceFile } from '../platform/node/write-file';
import { ensureFolder, interruptibly } from './disk-safety';
import { tell } from './output';

/** Makes the folders one by one, and refuses to go through a symbolic link that is already there. */
function makeFolders(root: string, parts: string[]): void {
  let folder = root;
  for (const part of parts) {
    folder = join(folder, part);
    const existing = lstatSync(folder, { throwIfNoEntry: false });
    if (!existing) mkdirSync(folder);
    else if (!existing.isDirectory()) throw new Error(`${folder} is not a plain folder`);
  }
}

/** Fails unless the disk gives back what was written. */
function checkWritten(location: string, chunks: readonly Uint8Array[]): void {
  const expected = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  if (readFileSync(location).equals(expected)) return;
  throw new Error('the disk gave back other bytes than were written');
}

/** `inputs` are the absolute paths of files that must not be replaced. */
export function diskSink(
  root: string,
  inputs: ReadonlySet<string> = new Set(),
  { readsBack = false } = {},
): FileSink {
  let rootMade: Promise<void> | undefined;
  const made = new Set<string>();
  return {
    async write(path, chunks) {
      const location = resolve(root, path);
      if (inputs.has(location)) throw new Error(`${location} is an input, and is not replaced`);
      await (rootMade ??= ensureFolder(root));
      const folder = folderOf(path);
      if (folder !== '' && !made.has(folder)) makeFolders(root, folder.split('/'));
      made.add(folder);
      const verify =
        readsBack && Array.isArray(chunks)
          ? (written: string) => checkWritten(written, chunks as Uint8Array[])
          : undefined;
      await interruptibly(chunks, (guarded) => replaceFile(location, guarded, verify));
    },
  };
}

export function tellRemarks({ notes, failures }: BatchResult): void {
  for (const { name, message } of notes) tell(`note: ${name}: ${message}`);
  for (const { name, message } of failures) tell(`error: ${name}: ${message}`);
}
