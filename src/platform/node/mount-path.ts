import { join, relative } from 'node:path';
import { createFileTree } from '../../engine/create-file-tree';
import { InvalidArgument } from '../../engine/faults';
import type { Scope } from '../../engine/scope';
import { OUTSIDE_FOLDER, resolveDrop, type DiskDrop, type DropOptions } from './locate';

async function scopeOf(drop: DiskDrop): Promise<Required<Scope>> {
  const named = await drop.named();
  const displayPath = (inTree: string) => {
    const file = named.find(({ path }) => `${inTree}/`.startsWith(`${path}/`));
    const location = file
      ? join(file.location, inTree.slice(file.path.length))
      : join(drop.root, inTree);
    return relative('.', location);
  };
  const files = createFileTree();
  files.add(await drop.list());
  return { files, request: { ...drop.request, path: drop.scope }, displayPath };
}

/** The files round a path on disk. The request names the file or folder itself. */
export async function mountPath(path: string, options: DropOptions) {
  const drop = await resolveDrop(path, options);
  if (drop.request.path === '' && drop.scope.startsWith(OUTSIDE_FOLDER)) {
    throw new InvalidArgument(`the folder ${path} is not inside --root ${drop.root}`);
  }
  return scopeOf(drop);
}

/** The same where a folder will not do. */
export async function mountFile(path: string, options: DropOptions) {
  const drop = await resolveDrop(path, options);
  if (drop.request.path === '') throw new InvalidArgument(`${path} is a folder; name a file in it`);
  return scopeOf(drop);
}
