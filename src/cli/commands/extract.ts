import { randomUUID } from 'node:crypto';
import { lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FormatError, messageOf } from '../../binary/format-error';
import { readChunks } from '../../files/byte-source';
import { entriesAt, type NamedEntry } from '../archive-entries';
import { EXIT } from '../errors';
import type { DropOptions } from '../locate';
import { tell } from '../output';

/** The tree has already resolved `..` and leading slashes. A colon would name a Windows drive. */
function safeParts(name: string): string[] {
  return name.split('/').map((part) => part.replace(/[:\p{Cc}]|^[. ]+$/gu, '_'));
}

/** Makes the folders one by one, and refuses to go through a symbolic link that is already there. */
async function makeFolders(root: string, parts: string[]): Promise<string> {
  let folder = root;
  for (const part of parts) {
    folder = join(folder, part);
    const existing = await lstat(folder).catch(() => undefined);
    if (!existing) await mkdir(folder);
    else if (!existing.isDirectory()) throw new FormatError(`${folder} is not a plain folder`);
  }
  return folder;
}

/** Writing beside the target and renaming never follows a link, and keeps an old file on failure. */
async function extractEntry({ name, file }: NamedEntry, root: string): Promise<void> {
  const parts = safeParts(name);
  const source = await file.open();
  const folder = await makeFolders(root, parts.slice(0, -1));
  const temporary = join(folder, `.${randomUUID()}.part`);
  try {
    await writeFile(temporary, readChunks(source), { flag: 'wx' });
    await rename(temporary, join(folder, parts[parts.length - 1]));
  } finally {
    await rm(temporary, { force: true });
  }
}

export async function extract(path: string, options: DropOptions & { output: string }) {
  const entries = await entriesAt(path, options);
  await mkdir(options.output, { recursive: true });
  let failures = 0;
  for (const entry of entries) {
    await extractEntry(entry, options.output).catch((error: unknown) => {
      failures++;
      tell(`error: ${entry.name}: ${messageOf(error)}`);
    });
  }
  tell(`Extracted ${entries.length - failures} of ${entries.length} files to ${options.output}`);
  return failures > 0 ? EXIT.badFile : EXIT.done;
}
