import type { FileEntry } from '../../../files/file-entry';
import type { FileTree } from '../../../files/file-tree';
import { extensionOf, folderOf, foldPath } from '../../../files/paths';
import { cachedByTree } from '../../../files/tree-cache';
import { PACK_TYPES } from './pack-layout';

/** Whether a file lies in one of the game's own packs, going by the pack's type. */
export function isFromGame({ container, rank }: FileEntry): boolean {
  const isInPack = !!container && extensionOf(container.path) === 'pack';
  return isInPack && typeof rank === 'object' && rank.level < PACK_TYPES.indexOf('mod');
}

/** The folders in which the drop has files from the game's own packs. */
const gameFoldersIn = cachedByTree((files) => {
  const inPack = (file: FileEntry) => file.path.slice((file.container?.path.length ?? 0) + 1);
  return new Set(
    files
      .all()
      .filter(isFromGame)
      .map((file) => foldPath(folderOf(inPack(file)))),
  );
});

/** A file is certainly absent only if the game's own files of its folder are here. */
export async function gameMayHave(files: FileTree, paths: string[]): Promise<boolean> {
  const folders = await gameFoldersIn(files);
  return !paths.some((path) => folders.has(foldPath(folderOf(path))));
}
