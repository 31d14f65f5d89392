import { FormatError, type FaultSite } from '../../binary/format-error';
import { ByteCursor } from '../../binary/struct/byte-cursor';
import type { TreeNode } from '../../binary/tree/tree-node';
import { readAll } from '../../files/byte-source';
import type { Change, Splice } from '../../files/change';
import type { FileEntry } from '../../files/file-entry';
import { baseName } from '../../files/paths';
import { requireFile, type OpenAsset } from '../open-asset';

/** A file that the open asset has read, ready to be edited. */
export interface EditTarget {
  file: FileEntry;
  root: TreeNode;
  cursor: ByteCursor;
}

/** A change to the target's bytes. */
export type Alteration = Omit<Change, 'file' | 'base' | 'content'> & { splices: Splice[] };

export function refusal(message: string, site: FaultSite = {}): FormatError {
  return new FormatError(message, site, 'invalid-argument');
}

/** Why nothing on the way to a node may change, if so. */
export function lockOn(trail: readonly { node: TreeNode }[]): string | undefined {
  if (trail.some(({ node }) => node.unpacked)) return 'it lies inside packed data';
  if (trail.some(({ node }) => node.isChecksummed))
    return 'it lies under a checksum that Rigscope does not renew';
  return undefined;
}

export async function editTarget({ session }: OpenAsset, path: string): Promise<EditTarget> {
  const root = session.trees.get(path);
  if (!root) throw refusal('this file was not read', { file: path });
  const file = await requireFile(session.files, path);
  if ((await session.formatOf(file)).kind === 'archive') {
    throw refusal(`${baseName(path)} is an archive, which changes only through its entries`);
  }
  return { file, root, cursor: new ByteCursor(await readAll(await session.sourceOf(file))) };
}
