import type { Change } from '../../files/change';
import { overlayOf } from '../../files/change-overlay';
import type { FileTree } from '../../files/file-tree';
import { isSystemJunk, normalizePath } from '../../files/paths';
import { requireFile } from '../open-asset';
import { readSourceArchive } from '../pack/source-archive';
import { refusal } from './edit-target';

/** Replaces or adds an entry of an archive. Without content, it removes one. */
export async function editEntry(
  files: FileTree,
  archivePath: string,
  entry: string,
  content: Blob | null,
): Promise<Change> {
  const archive = await requireFile(files, archivePath);
  // This refuses at once an archive that could not be saved.
  await readSourceArchive(files, archive);
  const name = normalizePath(entry);
  if (name === '' || isSystemJunk(name) || /(^|[\\/])\.\.([\\/]|$)/.test(entry))
    throw refusal(`"${entry}" is no name for an entry`);
  const path = `${archive.path}/${name}`;
  const existing = await files.get(path);
  if (!existing && !content) throw refusal('there is no such entry', { file: path });
  const file = existing?.path ?? path;
  return {
    file,
    base: (await overlayOf(files).baseOf(file, archive)) ?? 0,
    subject: !content ? 'removed' : existing ? 'replaced' : 'added',
    before: existing && `${existing.size} bytes`,
    after: content ? `${content.size} bytes` : undefined,
    content,
  };
}
