import { compareOverlay, type FileEntry } from './file-entry';
import { baseName, folderOf, foldPath, joinPath } from './paths';

export interface GameFile {
  /** Where the game sees it. Folders that differ only in case have one spelling. */
  place: string;
  file: FileEntry;
  /** The files of the same place that the game does not load, the strongest first. */
  overridden: FileEntry[];
}

/** A plain archive, such as a downloaded ZIP, stays a folder of its own. */
function placeOf({ gamePath, enclosure }: FileEntry): string {
  return enclosure
    ? joinPath(enclosure.path, gamePath.slice(folderOf(enclosure.gamePath).length))
    : gamePath;
}

/** The files with their archives laid over one another. */
export function asGameSees(files: FileEntry[]): GameFile[] {
  const archives = new Set(files.map(({ container }) => container));
  const rivals = new Map<string, FileEntry[]>();
  for (const file of files.filter((file) => !archives.has(file))) {
    const key = foldPath(placeOf(file));
    if (!rivals.get(key)?.push(file)) rivals.set(key, [file]);
  }

  const spellings = new Map([['', '']]);
  const spell = (folder: string): string => {
    const spelling =
      spellings.get(foldPath(folder)) ?? joinPath(spell(folderOf(folder)), baseName(folder));
    spellings.set(foldPath(folder), spelling);
    return spelling;
  };
  return [...rivals.values()].map((group) => {
    const [file, ...overridden] = group.sort(compareOverlay);
    return {
      place: joinPath(spell(folderOf(placeOf(file))), baseName(file.path)),
      file,
      overridden,
    };
  });
}
