import { outermost, type FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { fingerprintOf, type FileStamp } from '../../files/fingerprint';
import { foldPath, sharedEnding } from '../../files/paths';
import type { OpenAsset } from '../open-asset';
import type { BundledFile } from './bundle';

/** Files of one name are fingerprinted, nearest path first, up to this many. */
const MAX_NAMESAKES_TRIED = 8;

const fingerprints = new WeakMap<FileEntry, Promise<string>>();

export async function stampOf(file: FileEntry): Promise<FileStamp> {
  const fingerprint = fingerprints.get(file) ?? file.open().then(fingerprintOf);
  fingerprints.set(file, fingerprint);
  return { path: file.path, size: file.size, fingerprint: await fingerprint };
}

/** The opened file, then those that the user added, then the companions. */
export function filesInUse({ asset, session }: OpenAsset): FileEntry[] {
  const paths = [
    asset.path,
    ...asset.applied,
    ...asset.references.flatMap(({ path }) => path ?? []),
    ...asset.trees,
  ];
  return [...new Set(paths)].flatMap((path) => session.files.known(path) ?? []);
}

/** Entries leave their archives for the place where the game sees them, unless the archive comes too. */
export function bundledFiles(files: FileEntry[]): BundledFile[] {
  const all = new Set(files);
  const comesAnyway = ({ container }: FileEntry): boolean =>
    !!container && (all.has(container) || comesAnyway(container));
  const taken = new Set<string>();
  return files
    .filter((file) => !comesAnyway(file))
    .map((file) => {
      const name = taken.has(foldPath(file.gamePath)) ? `other/${file.path}` : file.gamePath;
      taken.add(foldPath(name));
      return { file, name };
    });
}

export function originOf(file: FileEntry) {
  return outermost(file).origin ?? 'drop';
}

export interface Located {
  path: string;
  /** Set when only the name agrees. */
  differs: boolean;
}

/** Finds a file of someone else's drop in this one, wherever it lies here. */
export async function locateFile(files: FileTree, wanted: FileStamp): Promise<Located | undefined> {
  await files.get(wanted.path).catch(() => undefined);
  const fit = (file: FileEntry) => sharedEnding(foldPath(file.path), foldPath(wanted.path));
  const namesakes = files.named(wanted.path).toSorted((a, b) => fit(b) - fit(a));
  for (const file of namesakes
    .filter(({ size }) => size === wanted.size)
    .slice(0, MAX_NAMESAKES_TRIED)) {
    const stamp = await stampOf(file).catch(() => undefined);
    if (stamp?.fingerprint === wanted.fingerprint) return { path: file.path, differs: false };
  }
  return namesakes.length > 0 ? { path: namesakes[0].path, differs: true } : undefined;
}
