import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { OpenRequest } from '../asset/model/asset';
import { createFileTree } from '../engine/create-file-tree';
import type { FileTree } from '../files/file-tree';
import { joinPath } from '../files/paths';
import { FAMILIES } from '../formats/families';
import { diskFile, listDisk, pathInside, type DiskFile } from './disk';
import { CliError, wrongCall } from '../cli/errors';

/** A root that was only guessed may be a whole home folder, so its listing is cut off here. */
const GUESSED_ROOT_LIMIT = 20_000;
/** How many folders above a file a game root is sought. */
const ROOT_SEARCH_DEPTH = 6;
/** Where files from outside the root appear in the tree. */
const OUTSIDE_FOLDER = '(outside the root)';

const ROOT_FOLDERS = new Set(FAMILIES.flatMap((family) => family.rootFolders ?? []));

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
    if (stats || dirname(onDisk) === onDisk) throw new CliError(`${path}: there is no such file`);
    inner = joinPath(basename(onDisk), inner);
    onDisk = dirname(onDisk);
  }
}

/** The parent of the nearest folder such as `models`; failing that, the file's own folder. */
function guessRoot({ onDisk, isFolder }: Location): string {
  if (isFolder) return onDisk;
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
    throw wrongCall(`--root ${root} is not a folder`);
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

async function treeOf(drop: DiskDrop): Promise<FileTree> {
  const files = createFileTree();
  files.add(await drop.list());
  return files;
}

/** The tree and the request for a command that needs a file and not a folder. */
export async function mountFile(
  path: string,
  options: DropOptions,
): Promise<{ files: FileTree; request: OpenRequest }> {
  const drop = await resolveDrop(path, options);
  if (drop.request.path === '') throw wrongCall(`${path} is a folder; name a file in it`);
  return { files: await treeOf(drop), request: drop.request };
}

/** The same for a command that also takes a folder, which the request's path then names. */
export async function mountScope(path: string, options: DropOptions) {
  const drop = await resolveDrop(path, options);
  if (drop.request.path === '' && drop.scope.startsWith(OUTSIDE_FOLDER)) {
    throw wrongCall(`the folder ${path} is not inside --root ${drop.root}`);
  }
  const named = await drop.named();
  /** A path of the tree as the shell would name it. */
  const shellPath = (inTree: string) => {
    const file = named.find(({ path }) => `${inTree}/`.startsWith(`${path}/`));
    const location = file
      ? join(file.location, inTree.slice(file.path.length))
      : join(drop.root, inTree);
    return relative('.', location);
  };
  return { files: await treeOf(drop), request: { ...drop.request, path: drop.scope }, shellPath };
}

export type Scope = Awaited<ReturnType<typeof mountScope>>;
