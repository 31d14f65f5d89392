import { describeDiagnostic } from '../asset/model/asset';
import { entriesBelow, entriesUnder, type NamedEntry } from '../engine/jobs/entries-under';
import { openAsset, requireFile } from '../engine/open-asset';
import { folderOf } from '../files/paths';
import type { DropOptions } from '../platform/node/locate';
import { mountFile } from '../platform/node/mount-path';

/** The entries of an archive, of a folder in one, or the one entry that `path` names. */
export async function entriesAt(path: string, options: DropOptions): Promise<NamedEntry[]> {
  const { files, request } = await mountFile(path, options);
  const entries = await entriesUnder(files, request.path);
  if (entries) return entries;

  const file = await requireFile(files, request.path);
  if (file.container && !files.suggestsArchive(file.path)) {
    return entriesBelow(folderOf(file.path), [file]);
  }
  const { failure, formatName } = (await openAsset(files, request)).asset;
  throw new Error(
    failure ? describeDiagnostic(failure) : `${path}: not an archive (${formatName})`,
  );
}
