import { crc32 } from '../../binary/compression/crc32';
import type { DroppedFile } from '../../engine/service/mounts';
import { isSystemJunk, joinPath, normalizePath } from '../../files/paths';
import { useApp, type Drop } from '../store';
import { handleAt } from './file-handles';

/** A drop's id rests on this many of its files. */
const MAX_IDENTIFYING_FILES = 1000;

const dateOf = (blob: Blob) => blob instanceof File && blob.lastModified;
const stampOf = (blob: Blob) => `${blob.size}:${dateOf(blob)}`;
const outermostName = (path: string) => path.split('/')[0];

function idOf(files: DroppedFile[]): string {
  const lines = files
    .slice(0, MAX_IDENTIFYING_FILES)
    .map(({ path, blob }) => [path, blob.size, dateOf(blob)]);
  return `${files.length}-${crc32(new TextEncoder().encode(lines.join()))}`;
}

export function inFolder(folder: string, files: DroppedFile[]): DroppedFile[] {
  return files.map(({ path, blob }) => ({ path: joinPath(folder, normalizePath(path)), blob }));
}

/** `files` already lie in `folder`. */
export function describeDrop(
  files: DroppedFile[],
  handles: FileSystemHandle[] = [],
  folder = '',
): Drop {
  const paths = new Map(files.map(({ path, blob }) => [normalizePath(path), stampOf(blob)]));
  const [first, ...others] = new Set([...paths.keys()].map(outermostName));
  const name = others.length > 0 ? `${first} and ${others.length} more` : first;
  return { id: idOf(files), name, folder, paths, handles, isStored: false };
}

/** Adds the drop to the list, or updates it there. */
export function noteDrop(drop: Drop): void {
  useApp.setState(({ drops }) => {
    const index = drops.findIndex(({ id }) => id === drop.id);
    return { drops: index < 0 ? [...drops, drop] : drops.with(index, drop) };
  });
}

/** Whether the path is one of the drop's files, or lies in one of its archives. */
export function isInDrop({ paths }: Drop, path: string): boolean {
  const parts = path.split('/');
  return parts.some((_, index) => paths.has(parts.slice(0, index + 1).join('/')));
}

/** The latest drop that holds the file, or has files in the folder. */
export function dropAt(drops: Drop[], path: string): Drop | undefined {
  const isBelow = (other: string) => other.startsWith(`${path}/`);
  return drops.findLast((drop) => isInDrop(drop, path) || [...drop.paths.keys()].some(isBelow));
}

export interface NewVersion {
  /** Where the new files go, so that they replace none. */
  folder: string;
  /** The drop with the version before, and a file of it that would be replaced. */
  earlier: Drop;
  clash: string;
  /** The outermost file or folder of either version. */
  a: string;
  b: string;
}

/** Tells whether files would replace other versions of themselves, and if so where they go instead. */
export function findNewVersion(drops: Drop[], files: DroppedFile[]): NewVersion | undefined {
  let found: NewVersion | undefined;
  for (let number = 1; ; number++) {
    const folder = number === 1 ? '' : `Version ${number}`;
    const rivalOf = ({ path, blob }: DroppedFile) =>
      drops.findLast(({ paths }) => paths.has(path) && paths.get(path) !== stampOf(blob));
    const placed = inFolder(folder, files).filter(({ path }) => !isSystemJunk(path));
    const clash = placed.find(rivalOf);
    const earlier = clash && rivalOf(clash);
    if (!clash || !earlier) return found;
    const name = outermostName(folder === '' ? clash.path : clash.path.slice(folder.length + 1));
    const next = `Version ${number + 1}`;
    found = {
      folder: next,
      earlier,
      clash: clash.path,
      a: joinPath(folder, name),
      b: joinPath(next, name),
    };
  }
}

function dropHolding(path: string): Drop | undefined {
  return useApp.getState().drops.findLast(({ paths }) => paths.has(path));
}

/** The way to a loose file on disk, where the browser has one. */
export function handleOnDisk(path: string): Promise<FileSystemFileHandle | undefined> {
  const { handles = [], folder = '' } = dropHolding(path) ?? {};
  return handleAt(handles, folder === '' ? path : path.slice(folder.length + 1));
}

export function isAsDropped(path: string, file: File): boolean {
  return dropHolding(path)?.paths.get(path) === stampOf(file);
}

/** Notes that a file of a drop has been read again. */
export function noteRewritten(path: string, file: File): void {
  const drop = dropHolding(path);
  if (drop) noteDrop({ ...drop, paths: new Map(drop.paths).set(path, stampOf(file)) });
}
