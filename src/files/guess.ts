import { belongTogether, compareOverlay, outermost, type FileEntry } from './file-entry';
import type { FileTree } from './file-tree';
import {
  baseName,
  BUNDLE_VIEW,
  folderOf,
  foldPath,
  sharedEnding,
  sharedParts,
  stemOf,
} from './paths';

export interface Guess {
  file?: FileEntry;
  /** Why the file was taken, or why none of the candidates was. */
  reason?: string;
  /** Other files of that name, the likeliest first. */
  candidates: FileEntry[];
  /** Set when more than its name speaks for the file: its whole path, or a sender's choice. */
  isStrong?: boolean;
}

interface Evidence {
  weight: number;
  reason: string;
}

/** Each kind of evidence outweighs any amount of the next. */
const Weight = { wholePath: 600, beside: 500, ending: 400, names: 300, near: 200, given: 100 };
const MAX_CANDIDATES = 8;
/** How many folders up, or down, still count as near a model. */
const NEAR_FOLDERS = 2;
/** Folder names such as `hd` or `v2` are too common to tie two files together. */
const MIN_TELLING_LENGTH = 3;

const TEXTURE_FOLDER =
  /^(tex|tx$|img|image|bitmap|maps?$|mats?$|material|skins?$)|textures?$|\.fbm$/;
const COMMON_FOLDER = /^(models?|mesh(es)?|assets?|data|base|src|source|res|resources?|players)$/;

function foldersOf(path: string): string[] {
  return foldPath(path).split('/').slice(0, -1);
}

function isCommon(folder: string): boolean {
  return TEXTURE_FOLDER.test(folder) || COMMON_FOLDER.test(folder);
}

function isTelling(folder: string): boolean {
  return folder.length >= MIN_TELLING_LENGTH && !isCommon(folder);
}

/** What the place of `file` says, seen from a file that needs one of its name. */
function evidenceOfPlace(file: FileEntry, from: FileEntry, stated: string): Evidence | undefined {
  const [own, theirs] = [foldersOf(from.gamePath), foldersOf(file.gamePath)];
  const shared = sharedParts(own, theirs);
  const [up, down] = [own.slice(shared), theirs.slice(shared)];
  const name = baseName(from.path);
  const isTogether = belongTogether(file, from);
  if (isTogether && up.length + down.length === 0) {
    return { weight: Weight.beside, reason: `it lies beside ${name}` };
  }

  const known = new Set([...up, ...foldersOf(stated), foldPath(stemOf(from.path))]);
  const common = down.filter((folder) => known.has(folder));
  const telling = common.filter(isTelling);
  const foreign = down.filter((folder) => !known.has(folder) && isTelling(folder));
  if (telling.length > foreign.length) {
    const weight = Weight.names + 2 * common.length - down.length;
    return { weight, reason: `its folder "${telling[0]}" is named like this model or its path` };
  }

  const leadsToTextures = up.length === 0 || down.every(isCommon);
  if (isTogether && leadsToTextures && Math.max(up.length, down.length) <= NEAR_FOLDERS) {
    const weight = Weight.near - up.length * (NEAR_FOLDERS + 1) - down.length;
    return { weight, reason: `it lies in a folder close to ${name}` };
  }
  return undefined;
}

/** What the path of `file` says, beside the one that was asked for. */
function evidenceOfPath(file: FileEntry, stated: string): Evidence | undefined {
  const folders = foldersOf(stated);
  const count = sharedEnding(foldPath(file.gamePath), foldPath(stated)) - 1;
  const common = folders.slice(folders.length - count);
  if (count < 2 && !common.some(isTelling)) return undefined;
  if (count < folders.length) {
    const reason = `its path also ends in ${common.join('/')}`;
    return { weight: Weight.ending + count, reason };
  }
  const root = file.path.split('/').slice(0, -count - 1);
  const reason = `it has that path, but in ${root.at(-1) ?? 'another drop'}`;
  return { weight: Weight.wholePath, reason };
}

/** A bundle or a link holds only what its sender's model used. */
function isShared(tree: FileTree, file: FileEntry): boolean {
  const isBundled = tree.named(BUNDLE_VIEW).some((view) => belongTogether(view, file));
  return isBundled || outermost(file).origin === 'link';
}

/** What it says that the user gave `file` apart from the model. */
function evidenceOfDrop(tree: FileTree, file: FileEntry, from: FileEntry): Evidence | undefined {
  if (belongTogether(file, from)) {
    return isShared(tree, file)
      ? { weight: Weight.given, reason: 'it was shared with this model' }
      : undefined;
  }
  // Another download with a model of the same name brought this file for that model.
  if (tree.named(from.path).some((twin) => belongTogether(twin, file))) return undefined;
  const isLater = (file.drop ?? 0) > (from.drop ?? 0);
  const theirs = foldersOf(file.gamePath);
  const foreign = theirs.slice(sharedParts(foldersOf(from.gamePath), theirs)).filter(isTelling);
  // A folder that is dropped to fill a gap may have any name, but a whole game is no such folder.
  if (foreign.length > Number(isLater)) return undefined;
  const place = file.enclosure ?? outermost(file);
  const reason = place === file ? 'it was given separately' : `${baseName(place.path)} has it`;
  return { weight: Weight.given + Number(isLater), reason };
}

/** For each folder, the first of the paths' namesakes that the game would load from it. */
function namesakesOf(tree: FileTree, paths: string[]): Map<FileEntry, string[]> {
  const namesakes = new Map<FileEntry, string[]>();
  const byFolder = new Map<string, FileEntry[]>();
  for (const path of paths) {
    for (const file of tree.named(path).toSorted(compareOverlay)) {
      const folder = foldPath(folderOf(file.gamePath));
      const rivals = byFolder.get(folder) ?? [];
      if (!rivals.some((rival) => belongTogether(rival, file))) {
        byFolder.set(folder, [...rivals, file]);
        namesakes.set(file, []);
      }
      namesakes.get(file)?.push(path);
    }
  }
  return namesakes;
}

/**
 * Weighs the files that have the name of one of `paths`. The one with the best evidence is taken;
 * without evidence, or where two are as good, none is. `users` are the files that need it.
 */
export function guessFile(tree: FileTree, users: FileEntry[], paths: string[]): Guess {
  const weighed = [...namesakesOf(tree, paths)]
    .filter(([file]) => !users.includes(file))
    .map(([file, stated]) => {
      const evidence = [
        ...stated.map((path) => evidenceOfPath(file, path)),
        ...users.map((user) => evidenceOfPlace(file, user, stated[0])),
        evidenceOfDrop(tree, file, users[0]),
      ].filter((item) => item !== undefined);
      const [best = { weight: 0, reason: '' }] = evidence.sort((a, b) => b.weight - a.weight);
      // Of equal evidence, that in the model's own drop counts for more.
      const isOwn = best.weight > 0 && belongTogether(file, users[0]);
      return { file, reason: best.reason, weight: best.weight + (isOwn ? 0.5 : 0) };
    })
    .sort((a, b) => b.weight - a.weight);

  const candidates = weighed.slice(0, MAX_CANDIDATES).map(({ file }) => file);
  if (weighed.length === 0) return { candidates };
  const [{ file, weight, reason }] = weighed;
  if (weight === 0) return { candidates, reason: 'nothing ties a file of that name to this one' };
  if (weighed.at(1)?.weight === weight) {
    return { candidates, reason: 'several files of that name fit equally well' };
  }
  const isStrong = weight >= Weight.wholePath || isShared(tree, file);
  return { file, reason, candidates: candidates.slice(1), isStrong };
}
