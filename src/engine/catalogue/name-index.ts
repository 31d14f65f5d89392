import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { overriderOf } from '../../files/listing';
import {
  baseName,
  extensionOf,
  foldedName,
  foldPath,
  sharedEnding,
  sharedParts,
  stemOf,
  withoutExtension,
} from '../../files/paths';
import { isMedia, kindByName } from './kinds';

const NOT_IN_WORD = /[^\w\-./\\]/;
/** Engines are given a sky box's name, and add these endings themselves. */
const SKY_FACE = /_(ft|bk|lf|rt|up|dn)$/;

/** The plain characters at the end of a text, which are all that a scan takes for a word. */
export function lastWord(text: string): string {
  let start = text.length;
  while (start > 0 && !NOT_IN_WORD.test(text[start - 1])) start--;
  return text.slice(start);
}

/** What a file and any mention of it have in common. */
export function nameKey(text: string): string {
  return stemOf(lastWord(baseName(text))).toLowerCase();
}

/** The keys under which a file may be mentioned. */
export function keysOfFile(path: string): string[] {
  const key = nameKey(path);
  // A name such as `a.xml.material` or `a.001.png` may be written without its last ending.
  return [...new Set([key, key.replace(SKY_FACE, ''), withoutExtension(key)])];
}

/** In a binary file the next field may follow a name directly, and so seem part of its ending. */
function hasEnding(word: string, file: FileEntry): boolean {
  const [written, actual] = [extensionOf(word), extensionOf(file.path)];
  return written === actual || (actual.length >= 3 && written.startsWith(actual));
}

/** Engines take the ending of an image or a sound as a hint. */
function isSameMedium(word: string, file: FileEntry): boolean {
  const kind = kindByName(word);
  return isMedia(kind) && kind === kindByName(file.path);
}

function endsAlike(a: string, b: string): boolean {
  return `/${a}`.endsWith(`/${b}`) || (a.includes('/') && b.endsWith(`/${a}`));
}

function isAtPath(word: string, file: FileEntry): boolean {
  const stem = withoutExtension(foldPath(file.gamePath));
  if (endsAlike(stem, word) || endsAlike(stem.replace(SKY_FACE, ''), word)) return true;
  const endingFits = hasEnding(word, file) || isSameMedium(word, file);
  return endingFits && endsAlike(stem, withoutExtension(word));
}

function best(files: FileEntry[], score: (file: FileEntry) => number): FileEntry[] {
  const scores = files.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return files.filter((_, index) => scores[index] === top);
}

/** Tells which files a piece of text may mean. It leans to too many: none is then called unused. */
export class NameIndex {
  private readonly byKey = new Map<string, FileEntry[]>();

  constructor(private readonly files: FileTree) {
    for (const file of files.all()) {
      for (const key of keysOfFile(file.path)) {
        if (!this.byKey.get(key)?.push(file)) this.byKey.set(key, [file]);
      }
    }
  }

  /** The files whose names have the same key, in any folder and with any ending. */
  namesakes(text: string): readonly FileEntry[] {
    return this.byKey.get(nameKey(text)) ?? [];
  }

  /** The files that the game loads, and that `text` may mean where `from` has it. */
  resolve(text: string, from: FileEntry): FileEntry[] {
    const word = foldPath(lastWord(text));
    const written = text.toLowerCase();
    // A name with blanks or accents is longer than the word, so the text before that must agree.
    const candidates = this.namesakes(text).filter((file) => {
      const stem = withoutExtension(foldedName(file.path));
      return file !== from && (!NOT_IN_WORD.test(stem) || written.includes(stem));
    });
    const atPath = word.includes('/') ? candidates.filter((file) => isAtPath(word, file)) : [];
    const live = (list: FileEntry[]) => list.filter((file) => !overriderOf(this.files, file));

    const key = nameKey(text);
    const sameStem = candidates.filter((file) => nameKey(file.path) === key);
    const sameName = live(sameStem.filter((file) => hasEnding(word, file)));
    // A name that only one file has means that file, whatever folders are written before it.
    if (atPath.length > 0)
      return live([...new Set(atPath.concat(sameName.length === 1 ? sameName : []))]);
    if (sameName.length > 0) return this.nearest(sameName, word, from);
    return this.nearest(live(sameStem.filter((file) => isSameMedium(word, file))), word, from);
  }

  private nearest(files: FileEntry[], word: string, from: FileEntry): FileEntry[] {
    const own = foldPath(from.gamePath).split('/');
    const byEnding = best(files, ({ gamePath }) => sharedEnding(foldPath(gamePath), word));
    return best(byEnding, ({ gamePath }) => sharedParts(foldPath(gamePath).split('/'), own));
  }
}

const indexes = new WeakMap<FileTree, { revision: number; index: NameIndex }>();

export function nameIndexOf(files: FileTree): NameIndex {
  let known = indexes.get(files);
  if (known?.revision !== files.revision) {
    known = { revision: files.revision, index: new NameIndex(files) };
    indexes.set(files, known);
  }
  return known.index;
}
