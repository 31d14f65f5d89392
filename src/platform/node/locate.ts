import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import type { OpenRequest } from '../../asset/model/asset';
import { FormatError } from '../../binary/format-error';
import { InvalidArgument } from '../../engine/faults';
import { joinPath } from '../../files/paths';
import { FAMILIES } from '../../formats/families';
import { diskFile, listDisk, pathInside, type DiskFile } from './disk';

/** A root that was only guessed may be a whole home folder, so its listing is cut off here. */
const GUESSED_ROOT_LIMIT = 20_000;
/** How many folders above a file a game root is sought. */
const ROOT_SEARCH_DEPTH = 6;
/** Where files from outside the root appear in the tree. */
export const OUTSIDE_FOLDER = '(outside the root)';

const ROOT_FOLDERS = new Set(FAMILIES.flatMap((family) => family.rootFolders ?? []));
const PROJECT_FOLDERS = new Set(FAMILIES.flatMap((family) => family.projectFolders ?? []));

export interface DropOptions {
  root?: string;
  with?: string[];
}

/** A path from the command line: what exists on disk, and the rest of the way inside an archive. */
interface Location {
  onDisk: string;
  inner: string;
  isFolder: boolean;
}

export async function locate(path: string): Promise<Location> {
  let onDisk = resolve(path);
  let inner = '';
  for (;;) {
    const stats = await stat(onDisk).catch(() => undefined);
    if (stats && (inner === '' || stats.isFile())) {
      return { onDisk, inner, isFolder: stats.isDirectory() };
    }
    if (stats || dirname(onDisk) === onDisk)
      throw new FormatError('there is no such file', { file: path }, 'unreadable');
    inner = joinPath(basename(onDisk), inner);
    onDisk = dirname(onDisk);
  }
}

/** The root of the modding tool's project that holds the file, however deep it lies. */
function projectRoot(path: string): string | undefined {
  const parent = dirname(path);
  if (parent === path) return undefined;
  const ending = `${basename(parent)}/${basename(path)}`.toLowerCase();
  return PROJECT_FOLDERS.has(ending) ? parent : projectRoot(parent);
}

/** The parent of the nearest folder such as `models`; failing that, the file's own folder. */
function guessRoot({ onDisk, isFolder }: Location): string {
  if (isFolder) return onDisk;
  const project = projectRoot(onDisk);
  if (project) return project;
  let folder = dirname(onDisk);
  for (let depth = 0; depth < ROOT_SEARCH_DEPTH; depth++, folder = dirname(folder)) {
    if (!ROOT_FOLDERS.has(basename(folder).toLowerCase())) continue;
    const root = dirname(folder);
    return root === homedir() || dirname(root) === root ? folder : root;
  }
  return dirname(onDisk);
}

/** What a call drops: the root's files, and the file to open with those to apply to it. */
export interface DiskDrop {
  root: string;
  /** Its path is empty when the call names a folder. */
  request: OpenRequest;
  /** The named file or folder as a path in the tree. It is empty for the root itself. */
  scope: string;
  /** The files that the call names, wherever they lie. */
  named(): Promise<DiskFile[]>;
  /** Those and the root's. */
  list(): Promise<DiskFile[]>;
}

export async function resolveDrop(path: string, options: DropOptions): Promise<DiskDrop> {
  const main = await locate(path);
  const root = options.root === undefined ? guessRoot(main) : resolve(options.root);
  if (!(await stat(root).catch(() => undefined))?.isDirectory()) {
    throw new InvalidArgument(`--root ${root} is not a folder`);
  }
  const applied = await Promise.all((options.with ?? []).map(locate));
  const pathInTree = ({ onDisk }: Location) =>
    pathInside(root, onDisk) ??
    joinPath(OUTSIDE_FOLDER, basename(dirname(onDisk)), basename(onDisk));
  const wholePath = (location: Location) => joinPath(pathInTree(location), location.inner);

  const named = async () => {
    const files = [main, ...applied].map((location) =>
      diskFile(location.onDisk, pathInTree(location)),
    );
    return (await Promise.all(files)).filter((file) => file !== undefined);
  };
  const limit = options.root === undefined && !main.isFolder ? GUESSED_ROOT_LIMIT : Infinity;
  const list = async () => {
    const files = [...(await listDisk(root, limit)), ...(await named())];
    return [...new Map(files.map((file) => [file.path, file])).values()];
  };
  const request = { path: main.isFolder ? '' : wholePath(main), applied: applied.map(wholePath) };
  return { root, request, scope: wholePath(main), named, list };
}
