import type { CatalogueReport, FileKind } from '../../api/types';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { foldPath, isWithin } from '../../files/paths';
import { entriesUnder } from '../jobs/entries-under';
import { assetsAmong } from './assets';
import type { Catalogue } from './catalogue';

/** A test for lying at or below `path`. It throws if there is no such file or folder. */
export async function scopeAt(
  files: FileTree,
  path: string,
): Promise<(file: FileEntry) => boolean> {
  await files.indexArchives();
  if (path === '') return () => true;
  await entriesUnder(files, path);
  const folder = foldPath(path);
  return (file) => isWithin(foldPath(file.path), folder);
}

/** What these files hold, as far as the catalogue has come. */
export function contentsOf(catalogue: Catalogue, among: FileEntry[]): CatalogueReport {
  const totals = new Map<FileKind, CatalogueReport['kinds'][number]>();
  const unreadable: CatalogueReport['unreadable'] = [];
  for (const { path, size } of among) {
    const kind = catalogue.kindOf(path);
    const total = totals.get(kind) ?? { kind, files: 0, bytes: 0 };
    totals.set(kind, total);
    total.files++;
    total.bytes += size;
    const message = catalogue.entries.get(path)?.problem;
    if (message !== undefined) unreadable.push({ file: path, message });
  }
  const assets = assetsAmong(catalogue.files, among, catalogue.entries);
  return { assets, kinds: [...totals.values()], unreadable };
}
