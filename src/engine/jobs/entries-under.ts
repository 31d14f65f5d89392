import { FormatError } from '../../binary/format-error';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { foldPath, folderOf } from '../../files/paths';

export interface NamedEntry {
  /** Its path below the folder or archive that was asked for. */
  name: string;
  file: FileEntry;
}

export function entriesBelow(path: string, files: FileEntry[]): NamedEntry[] {
  const prefix = path === '' ? '' : `${foldPath(path)}/`;
  const depth = path === '' ? 0 : path.split('/').length;
  return files
    .filter((file) => foldPath(file.path).startsWith(prefix))
    .map((file) => ({ name: file.path.split('/').slice(depth).join('/'), file }));
}

/** The entries of the innermost archive on the way to `path`; outside archives, the loose files. */
async function filesAround(files: FileTree, path: string): Promise<FileEntry[]> {
  for (let outer = folderOf(path); outer !== ''; outer = folderOf(outer)) {
    const archive = await files.get(outer);
    if (archive) return (await files.entriesOf(archive)) ?? [];
  }
  return files.all().filter((file) => !file.container);
}

/**
 * The files in a folder or archive, where an archive inside counts as one file. The empty path is
 * the whole drop. It gives nothing for any other file, and for an archive that cannot be read.
 */
export async function entriesUnder(
  files: FileTree,
  path: string,
): Promise<NamedEntry[] | undefined> {
  const file = path === '' ? undefined : await files.get(path);
  if (file) {
    const entries = await files.entriesOf(file).catch(() => undefined);
    return entries && entriesBelow(file.path, entries);
  }
  const entries = entriesBelow(path, await filesAround(files, path));
  if (entries.length > 0 || path === '') return entries;
  throw new FormatError('there is no such file or folder', { file: path }, 'unreadable');
}
