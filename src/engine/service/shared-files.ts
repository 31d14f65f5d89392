import { overlayOf } from '../../files/change-overlay';
import type { FileEntry } from '../../files/file-entry';
import { detectFormat } from '../detect';
import type { OpenAsset } from '../open-asset';
import type { BundledFile } from './bundle';
import { bundledFiles, filesInUse } from './files-in-use';

/**
 * What a bundle or link carries of the files in use that pass `isCarried`. A package that borrows
 * from a game's large archive comes with what it borrows, and that archive stays behind.
 */
export async function sharedFiles(
  opened: OpenAsset,
  isCarried: (file: FileEntry) => boolean = () => true,
): Promise<BundledFile[]> {
  const { asset, session } = opened;
  const loans = asset.references.filter(({ role, path }) => role === 'archive' && path !== null);
  const copies = new Map<string, FileEntry>();
  for (const path of new Set(loans.map(({ from }) => from))) {
    const file = session.files.known(path);
    if (!file || !isCarried(file)) continue;
    const format = await detectFormat(path, await file.open());
    const copy = await format.selfContained?.(file, session.files);
    if (copy) copies.set(path, { ...file, ...copy });
  }

  const references = asset.references.filter(
    (reference) => !(loans.includes(reference) && copies.has(reference.from)),
  );
  const needed = filesInUse({ ...opened, asset: { ...asset, references } }).filter(isCarried);
  for (const file of needed.filter(({ path }) => overlayOf(session.files).changesInside(path))) {
    const source = await (await import('../pack/save-file')).contentOf(session.files, file);
    copies.set(file.path, { ...file, size: source.size, open: () => Promise.resolve(source) });
  }
  return bundledFiles(needed).map(({ file, name }) => ({
    file: copies.get(file.path) ?? file,
    name,
  }));
}
