import { belongTogether, compareOverlay, type FileEntry } from './file-entry';
import type { FileTree } from './file-tree';
import { folderOf, foldPath } from './paths';

/** The files that the game loads from a folder, seen from `from`. By default it is its own. */
export async function filesInFolder(
  tree: FileTree,
  from: FileEntry,
  gameFolder = folderOf(from.gamePath),
): Promise<FileEntry[]> {
  const folded = foldPath(gameFolder);
  return filesWith(tree, from, (gamePath) => folderOf(gamePath) === folded);
}

/** As `filesWhere`, among the files that belong with `from`. */
export async function filesWith(
  tree: FileTree,
  from: FileEntry,
  test: (foldedGamePath: string) => boolean,
): Promise<FileEntry[]> {
  return (await filesWhere(tree, test, from)).filter((file) => belongTogether(file, from));
}

/**
 * The files whose folded game path passes `test`, one for each path: that which belongs with `from`,
 * and then the overlay's winner.
 */
export async function filesWhere(
  tree: FileTree,
  test: (foldedGamePath: string) => boolean,
  from?: FileEntry,
): Promise<FileEntry[]> {
  await tree.indexArchives();
  const distance = (file: FileEntry) => Number(!!from && !belongTogether(file, from));
  const winners = new Map<string, FileEntry>();
  for (const file of tree.all()) {
    const key = foldPath(file.gamePath);
    if (!test(key)) continue;
    const rival = winners.get(key);
    if (!rival || (distance(file) - distance(rival) || compareOverlay(file, rival)) < 0) {
      winners.set(key, file);
    }
  }
  if (winners.size < 2) return [...winners.values()];
  return [...winners].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
}

/** The file that the game loads in place of this one, if there is any. */
export function overriderOf(tree: FileTree, file: FileEntry): FileEntry | undefined {
  const gamePath = foldPath(file.gamePath);
  const winner = tree
    .named(file.path)
    .filter((other) => foldPath(other.gamePath) === gamePath && belongTogether(other, file))
    .sort(compareOverlay)
    .at(0);
  return winner && compareOverlay(winner, file) < 0 ? winner : undefined;
}
