import { belongTogether, compareOverlay, type FileEntry } from './file-entry';
import type { FileTree } from './file-tree';
import { guessFile } from './guess';
import { HostUnavailable } from './http-request';
import { baseName, folderOf, foldPath, isWithin, joinPath, normalizePath } from './paths';

/** How an engine finds files, whatever the reference. Each family states its own. */
export interface EngineRules {
  /** The extensions of the archives that it lays over their folder. */
  overlays?: string[];
  /** The roots that it searches besides a file's own, such as the game's below a mod. */
  otherRoots?: RegExp;
  /** Set when it runs on systems where the case of a loose file's name matters. */
  caseMatters?: boolean;
  /** The extensions of animation files that lie by a model, and that nothing need name. */
  looseAnimations?: string[];
  /** Where mods lean on the game: whether a file at none of these paths may yet be the game's. */
  gameMayHave?: (files: FileTree, paths: string[]) => Promise<boolean>;
}

/** Where the file of one reference is sought. */
export interface LookupRules {
  /**
   * The paths that the engine tries, best first. One that starts with `./` or `../` counts from the
   * referring file's folder. Any other counts from the game root: a folder above that file.
   */
  paths: string[];
  /** Paths that the engine would not try, but where such files often are. A find is a guess. */
  fallbacks?: string[];
  /** When no path matches, guess among the files of that name. */
  byName?: boolean;
  /** A missing optional file is not reported, and is not listed as a reference. */
  optional?: boolean;
}

export interface LookupResult {
  file?: FileEntry;
  /** How it was found. The last two are guesses: at another path, and for any other reason. */
  match?: 'exact' | 'other-case' | 'name-only' | 'guessed';
  /** Why the file is a guess, or why no candidate was taken. */
  reason?: string;
  /** Set when a host could not be asked, so the file may well be there. */
  isUnanswered?: boolean;
  /** Other files that it could be. */
  candidates?: FileEntry[];
  tried: string[];
}

export interface Seeker {
  engine?: EngineRules;
  /** The opened file, where another refers on its behalf. */
  opened?: FileEntry;
}

interface Target {
  path: string;
  /** Set when `path` is a whole game path, and not one below an unknown root. */
  anchored: boolean;
}

const RELATIVE = /^\.\.?[\\/]/;
/** A host is asked for a game path under this many of the referring file's ancestors. */
const PROBED_ANCESTORS = 5;

function targetOf(from: FileEntry, stated: string): Target {
  const anchored = stated.startsWith('.') && RELATIVE.test(stated);
  return {
    anchored,
    path: anchored ? joinPath(folderOf(from.gamePath), stated) : normalizePath(stated),
  };
}

/** The file that the engine loads: under the nearest root, and there the overlay's winner. */
function findListed(tree: FileTree, from: FileEntry, { path, anchored }: Target, seeker: Seeker) {
  const namesakes = tree.named(path);
  if (namesakes.length === 0) return undefined;
  const wanted = foldPath(path);
  const users = anchored ? [from] : [from, seeker.opened ?? from];
  const nearness = (file: FileEntry): number => {
    const gamePath = foldPath(file.gamePath);
    if (gamePath !== wanted && (anchored || !gamePath.endsWith(`/${wanted}`))) return -1;
    const root = gamePath.slice(0, Math.max(0, gamePath.length - wanted.length - 1));
    const together = users.filter((user) => belongTogether(file, user));
    if (together.some((user) => isWithin(foldPath(user.gamePath), root))) return root.length + 1;
    const isSearched = wanted.includes('/') && seeker.engine?.otherRoots?.test(root);
    return together.length > 0 && isSearched ? 0 : -1;
  };
  return namesakes
    .map((file) => ({ file, rank: nearness(file) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => b.rank - a.rank || compareOverlay(a.file, b.file))
    .at(0)?.file;
}

async function findOnHost(tree: FileTree, from: FileEntry, { path, anchored }: Target) {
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

async function findFirst(tree: FileTree, from: FileEntry, targets: Target[], seeker: Seeker) {
  for (const target of targets) {
    const file = findListed(tree, from, target, seeker);
    if (file) return { file, path: target.path };
  }
  for (const target of tree.hasProbes ? targets : []) {
    const file = await findOnHost(tree, from, target);
    if (file) return { file, path: target.path };
  }
  return undefined;
}

/** The best guess for a file that is not where the engine looks. */
async function guess(tree: FileTree, from: FileEntry, rules: LookupRules, seeker: Seeker) {
  const { paths, fallbacks = [], byName, optional } = rules;
  const targets = fallbacks.map((path) => targetOf(from, path));
  const fallback = await findFirst(tree, from, targets, seeker);
  if (fallback) {
    const reason = `nothing is at the written path, but ${baseName(fallback.file.path)} lies close by`;
    return { file: fallback.file, match: 'guessed', reason } as const;
  }

  // An optional file that is not beside its model is absent, not missing.
  const sought = [...paths, ...fallbacks].filter(
    (path) => byName || !optional || !RELATIVE.test(path),
  );
  for (const path of byName && tree.hasProbes ? sought : []) {
    if (await tree.probe(joinPath(folderOf(from.gamePath), baseName(path)))) break;
  }
  const users = [...new Set([from, seeker.opened ?? from])];
  const { file, reason, candidates, isStrong } = guessFile(tree, users, sought);
  if (!file) return reason === undefined ? {} : { reason, candidates };
  const isApart = !belongTogether(file, from);
  if (isStrong || (isApart && !optional))
    return { file, match: 'guessed', reason, candidates } as const;
  if (byName) return { file, match: 'name-only', reason, candidates } as const;
  return { candidates: [file, ...candidates] };
}

/** Finds the file that `from` refers to. Case and the direction of slashes never hide one. */
export async function lookUp(
  tree: FileTree,
  from: FileEntry,
  rules: LookupRules,
  seeker: Seeker = {},
): Promise<LookupResult> {
  await tree.indexArchives();
  // Mods often come without the files that they name.
  const isUnknown = (path: string) => tree.named(path).length === 0;
  const isAbsent =
    !tree.hasProbes && rules.paths.every(isUnknown) && (rules.fallbacks ?? []).every(isUnknown);
  if (isAbsent && rules.optional) return { tried: [] };

  const targets = rules.paths.map((path) => targetOf(from, path));
  const tried = [...new Set(targets.map(({ path }) => path))];
  if (isAbsent) return { tried };

  try {
    const found = await findFirst(tree, from, targets, seeker);
    if (!found) return { tried, ...(await guess(tree, from, rules, seeker)) };
    const { file, path } = found;
    return { file, tried, match: file.gamePath.endsWith(path) ? 'exact' : 'other-case' };
  } catch (error) {
    if (error instanceof HostUnavailable)
      return { tried, reason: error.message, isUnanswered: true };
    throw error;
  }
}
