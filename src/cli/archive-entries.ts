import { describeDiagnostic } from '../asset/asset';
import { openAsset } from '../engine/open-asset';
import type { FileEntry } from '../files/file-entry';
import type { FileTree } from '../files/file-tree';
import { folderOf, foldPath } from '../files/paths';
import { CliError } from './errors';
import { mountFile, type DropOptions } from './locate';

export interface NamedEntry {
  /** Its path below the archive or folder that the call names. */
  name: string;
  file: FileEntry;
}

function below(path: string, files: FileEntry[]): NamedEntry[] {
  const prefix = `${foldPath(path)}/`;
  const depth = path.split('/').length;
  return files
    .filter((file) => foldPath(file.path).startsWith(prefix))
    .map((file) => ({ name: file.path.split('/').slice(depth).join('/'), file }));
}

/** The entries of the innermost archive on the way to `path`. */
async function entriesAround(files: FileTree, path: string): Promise<FileEntry[]> {
  for (let outer = folderOf(path); outer !== ''; outer = folderOf(outer)) {
    const archive = await files.get(outer);
    if (archive) return (await files.entriesOf(archive)) ?? [];
  }
  return [];
}

/** The entries of an archive, of a folder in one, or the one entry that `path` names. */
export async function entriesAt(path: string, options: DropOptions): Promise<NamedEntry[]> {
  const { files, request } = await mountFile(path, options);
  const file = await files.get(request.path);
  if (!file) {
    const entries = below(request.path, await entriesAround(files, request.path));
    if (entries.length === 0) throw new CliError(`${path}: there is no such entry`);
    return entries;
  }
  const entries = await files.entriesOf(file).catch(() => undefined);
  if (entries) return below(file.path, entries);
  if (file.container && !files.suggestsArchive(file.path))
    return below(folderOf(file.path), [file]);

  const { failure, formatName } = (await openAsset(files, request)).asset;
  throw new CliError(
    failure ? describeDiagnostic(failure) : `${path}: not an archive (${formatName})`,
  );
}
