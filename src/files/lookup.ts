import { compareOverlay, type FileEntry } from './file-entry';
import type { FileTree } from './file-tree';
import { baseName, folderOf, foldPath, joinPath, normalizePath } from './paths';

export interface LookupRules {
  /**
   * The paths to try, best first. One that starts with `./` or `../` counts from the referring
   * file's folder. Any other counts from the game root, wherever in the drop that lies.
   */
  paths: string[];
  /** When no path matches, take the file of that name whose path ends most like it. */
  byName?: boolean;
  /** For games that do not overlay their archives: the referring file's own archive wins. */
  ownArchiveFirst?: boolean;
  /** A missing optional file is not reported, and is not listed as a reference. */
  optional?: boolean;
}

export interface LookupResult {
  file?: FileEntry;
  /** How it was found. A game may not manage the last two. */
  match?: 'exact' | 'other-case' | 'name-only';
  tried: string[];
}

const RELATIVE = /^\.\.?[\\/]/;
/** A host is asked for a game path under this many of the referring file's ancestors. */
const PROBED_ANCESTORS = 5;

function sharedParts(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

export function sharedEnding(a: string, b: string): number {
  return sharedParts(a.split('/').reverse(), b.split('/').reverse());
}

/** Of several candidates: the best fit, then the nearest to `from`, then the overlay's winner. */
function best(files: readonly FileEntry[], from: FileEntry, fit: (file: FileEntry) => number) {
  if (files.length < 2) return files.at(0);
  const origin = foldPath(folderOf(from.gamePath)).split('/');
  const nearness = (file: FileEntry) =>
    sharedParts(origin, foldPath(folderOf(file.gamePath)).split('/'));
  return files
    .toSorted(
      (a, b) =>
        fit(b) - fit(a) ||
        nearness(b) - nearness(a) ||
        a.gamePath.length - b.gamePath.length ||
        compareOverlay(a, b),
    )
    .at(0);
}

function findListed(tree: FileTree, from: FileEntry, path: string, anchored: boolean) {
  const namesakes = tree.named(path);
  if (namesakes.length === 0) return undefined;
  const wanted = foldPath(path);
  const matches = namesakes.filter((file) => {
    const gamePath = foldPath(file.gamePath);
    return gamePath === wanted || (!anchored && gamePath.endsWith(`/${wanted}`));
  });
  return best(matches, from, () => 0);
}

function findInOwnArchive(tree: FileTree, from: FileEntry, path: string) {
  const wanted = foldPath(path);
  return tree
    .named(path)
    .find((file) => file.container === from.container && foldPath(file.gamePath) === wanted);
}

async function findOnHost(tree: FileTree, from: FileEntry, path: string, anchored: boolean) {
  if (anchored) return tree.probe(path);
  const folders = folderOf(from.gamePath).split('/');
  // A game path usually starts with a folder that the referring file lies in, such as `models`.
  const root = folders.map(foldPath).lastIndexOf(foldPath(path).split('/')[0]);
  const [deepest, shallowest] =
    root >= 0 ? [root, root] : [folders.length, Math.max(0, folders.length - PROBED_ANCESTORS)];
  for (let depth = deepest; depth >= shallowest; depth--) {
    const file = await tree.probe(joinPath(...folders.slice(0, depth), path));
    if (file) return file;
  }
  return undefined;
}

/** Finds the file that `from` refers to. Case and the direction of slashes never matter. */
export async function lookUp(
  tree: FileTree,
  from: FileEntry,
  rules: LookupRules,
): Promise<LookupResult> {
  await tree.indexArchives();
  // Mods often come without the files that they name.
  const isAbsent = !tree.hasProbes && rules.paths.every((path) => tree.named(path).length === 0);
  if (isAbsent && rules.optional) return { tried: [] };

  const folder = folderOf(from.gamePath);
  const targets = rules.paths.map((stated) => {
    const anchored = stated.startsWith('.') && RELATIVE.test(stated);
    const path = normalizePath(anchored && folder !== '' ? `${folder}/${stated}` : stated);
    return { anchored, path };
  });
  const tried: string[] = [];
  for (const { path } of targets) if (!tried.includes(path)) tried.push(path);
  if (isAbsent) return { tried };

  const found = (file: FileEntry, path: string): LookupResult => ({
    file,
    tried,
    match: file.gamePath.endsWith(path) ? 'exact' : 'other-case',
  });
  for (const { path, anchored } of targets) {
    const own = rules.ownArchiveFirst ? findInOwnArchive(tree, from, path) : undefined;
    const file = own ?? findListed(tree, from, path, anchored);
    if (file) return found(file, path);
  }
  for (const { path, anchored } of tree.hasProbes ? targets : []) {
    const file = await findOnHost(tree, from, path, anchored);
    if (file) return found(file, path);
  }
  if (!rules.byName) return { tried };

  for (const path of tried) {
    const fit = (file: FileEntry) => sharedEnding(foldPath(file.gamePath), foldPath(path));
    let file = best(tree.named(path), from, fit);
    if (!file && tree.hasProbes) file = await tree.probe(joinPath(folder, baseName(path)));
    if (file) return { file, tried, match: 'name-only' };
  }
  return { tried };
}

/** The files in a folder of the overlaid game root: for each name, the one that the game loads. */
export async function filesInFolder(tree: FileTree, gameFolder: string): Promise<FileEntry[]> {
  const folded = foldPath(gameFolder);
  return filesWhere(tree, (gamePath) => folderOf(gamePath) === folded);
}

/** The files whose folded game path passes `test`, without those that the overlay hides. */
export async function filesWhere(
  tree: FileTree,
  test: (foldedGamePath: string) => boolean,
): Promise<FileEntry[]> {
  await tree.indexArchives();
  const winners = new Map<string, FileEntry>();
  for (const file of tree.all()) {
    const key = foldPath(file.gamePath);
    if (!test(key)) continue;
    const rival = winners.get(key);
    if (!rival || compareOverlay(file, rival) < 0) winners.set(key, file);
  }
  if (winners.size < 2) return [...winners.values()];
  return [...winners].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
}
