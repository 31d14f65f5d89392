import type { ArchiveWriter } from './archive-writer';
import type { ByteSource } from './byte-source';

/** A file as a folder, a host or an archive offers it. */
export interface StoredFile {
  path: string;
  size: number;
  /** The bytes of `path`, where an archive stores it in a code page that it does not name. */
  storedName?: Uint8Array;
  /** What changes when a loose file is written to, such as its date. */
  stamp?: string;
  /** The sum of an entry's bytes, where its archive's index has one. */
  checksum?: number;
  /** Set when reading any of it means unpacking it. */
  packed?: boolean;
  /** Where it comes from, if not from the user's own drop. */
  origin?: 'host' | 'served' | 'link';
  /** Unpacking from a solid archive can take long, and tells how far it is. */
  open(onProgress?: (fraction: number) => void): Promise<ByteSource>;
}

/** A bare number is a level within which the later name wins. */
export type Rank = number | { level: number; earlierNameWins: boolean };

export interface Archive {
  entries: StoredFile[];
  /**
   * Where archives hold the same path, the higher rank wins, and then their names decide. Loose
   * files beat all archives.
   */
  rank?: Rank;
  /** Loads a writer of archives with this one's version, keys and flags. */
  writer?: () => Promise<ArchiveWriter>;
  /** The code page in which the entries with a `storedName` were read. */
  codePage?: string;
}

/** Tells apart the sets of files that the user gave at one time. A later drop's is higher. */
export type DropId = number;

/** A file in the tree. */
export interface FileEntry extends StoredFile {
  /** The whole way to it, through archives: `base/pak0.pk3/models/a.md3`. */
  path: string;
  /** The way as the game sees it, with archives overlaid on their folder: `base/models/a.md3`. */
  gamePath: string;
  /** The drop that brought it, or its archive. Embedded bytes have none. */
  drop?: DropId;
  /** An earlier entry of its archive that has the same path, and that it hides. */
  hides?: FileEntry;
  /** The archive that holds it. */
  container?: FileEntry;
  /** The nearest archive round it that no engine overlays, such as a downloaded ZIP. */
  enclosure?: FileEntry;
  /** Set when unsaved changes lie over its bytes, or have added it. */
  isChanged?: boolean;
  /** The rank of the archive that holds it. */
  rank?: Rank;
}

/** The loose file that is, or holds, this one. */
export function outermost(file: FileEntry): FileEntry {
  return file.container ? outermost(file.container) : file;
}

function topFolderOf({ gamePath }: FileEntry): string {
  return gamePath.slice(0, Math.max(0, gamePath.indexOf('/')));
}

/** Whether an engine would see both files: they came together, and no plain archive parts them. */
export function belongTogether(a: FileEntry, b: FileEntry): boolean {
  if (a.enclosure !== b.enclosure) return false;
  // A folder that is given again, with new files in it, is still the same folder.
  return a.drop === b.drop || (topFolderOf(a) !== '' && topFolderOf(a) === topFolderOf(b));
}

function levelOf({ rank = 0 }: FileEntry): number {
  return typeof rank === 'number' ? rank : rank.level;
}

function winsByEarlierName({ rank }: FileEntry): boolean {
  return typeof rank === 'object' && rank.earlierNameWins;
}

/** Which of two files of one game path the game loads: negative for `a`, positive for `b`. */
export function compareOverlay(a: FileEntry, b: FileEntry): number {
  if (!a.container || !b.container) return Number(!!a.container) - Number(!!b.container);
  const byRank = levelOf(b) - levelOf(a);
  if (byRank !== 0) return byRank;
  const [first, second] = [a.container.path.toLowerCase(), b.container.path.toLowerCase()];
  const laterFirst = Number(first < second) - Number(first > second);
  return winsByEarlierName(a) && winsByEarlierName(b) ? -laterFirst : laterFirst;
}
