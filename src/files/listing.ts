import { belongTogether, compareOverlay, type FileEntry } from './file-entry';
import type { FileTree } from './file-tree';
import { folderOf, foldPath } from './paths';

type Keyed = readonly [foldedGamePath: string, file: FileEntry];

interface GamePaths {
  revision: number;
  all: Keyed[];
  byFolder: Map<string, Keyed[]>;
}

/** Every model of a game asks for its neighbours, so the paths are folded once for all. */
const gamePaths = new WeakMap<FileTree, GamePaths>();

async function gamePathsOf(tree: FileTree): Promise<GamePaths> {
  await tree.indexArchives();
  const known = gamePaths.get(tree);
  if (known?.revision === tree.revision) return known;
  const all = tree.all().map((file): Keyed => [foldPath(file.gamePath), file]);
  const byFolder = new Map<string, Keyed[]>();
  for (const keyed of all) {
    const folder = folderOf(keyed[0]);
    if (!byFolder.get(folder)?.push(keyed)) byFolder.set(folder, [keyed]);
  }
  const paths = { revision: tree.revision, all, byFolder };
  gamePaths.set(tree, paths);
  return paths;
}

/** The files that the game loads from a folder, seen from `from`. By default it is its own. */
export async function filesInFolder(
  tree: FileTree,
  from: FileEntry,
  gameFolder = folderOf(from.gamePath),
): Promise<FileEntry[]> {
  const inFolder = (await gamePathsOf(tree)).byFolder.get(foldPath(gameFolder)) ?? [];
  return winnersAmong(inFolder, from).filter((file) => belongTogether(file, from));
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
  const passing = (await gamePathsOf(tree)).all.filter(([key]) => test(key));
  return winnersAmong(passing, from);
}

function winnersAmong(files: Keyed[], from?: FileEntry): FileEntry[] {
  const distance = (file: FileEntry) => Number(!!from && !belongTogether(file, from));
  const winners = new Map<string, FileEntry>();
  for (const [key, file] of files) {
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
