import { decodeInCodePage } from '../../binary/text/code-pages';
import type { PackedEntry } from '../../files/archive-writer';
import { blobSource } from '../../files/blob-source';
import type { ByteSource } from '../../files/byte-source';
import { overlayOf } from '../../files/change-overlay';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { baseName, normalizePath } from '../../files/paths';
import type { ProgressListener } from '../decode-session';
import { newArchive } from './new-archive';
import { readSourceArchive } from './source-archive';
import { plainCopy, toBlob, type WrittenFile } from './written-file';

/** An archive with its changed entries packed anew, and the others copied as they are stored. */
export async function rewriteArchive(
  files: FileTree,
  archive: FileEntry,
  onProgress?: ProgressListener,
): Promise<WrittenFile> {
  const { entries: originals, write } = await readSourceArchive(files, archive);
  const overlay = overlayOf(files);
  const codePage = files.codePageOf(archive);
  const names = originals.map(({ path, storedName }) =>
    normalizePath(storedName && codePage ? decodeInCodePage(storedName, codePage) : path),
  );
  const pathOf = (name: string) => `${archive.path}/${name}`;
  // Of two entries with one name, the later is the one that is shown and changed.
  const shownIndex = new Map(names.map((name, index) => [pathOf(name), index]));

  const kept = names.flatMap((path, original): PackedEntry | [] => {
    const file = files.known(pathOf(path));
    if (!file) return overlay.changes(pathOf(path)) ? [] : { path, original };
    const isChanged = file.isChanged || overlay.changesInside(file.path);
    if (!isChanged || shownIndex.get(file.path) !== original) return { path, original };
    return { path, original, content: () => contentOf(files, file) };
  });
  const added = ((await files.entriesOf(archive)) ?? [])
    .filter(({ path }) => !shownIndex.has(path))
    .map((file) => ({
      path: file.path.slice(archive.path.length + 1),
      content: () => contentOf(files, file),
    }));
  const name = baseName(archive.path);
  return newArchive(
    { name, write, entries: [...kept, ...added], originals, surroundings: files },
    onProgress,
  );
}

/** A file with all the changes to it and, if it is an archive, to its entries. */
export async function savedFile(
  files: FileTree,
  file: FileEntry,
  onProgress?: ProgressListener,
): Promise<WrittenFile> {
  if (overlayOf(files).changesInside(file.path)) return rewriteArchive(files, file, onProgress);
  return plainCopy(baseName(file.path), await file.open());
}

/** The same as bytes, to become an entry of another archive. */
export async function contentOf(files: FileTree, file: FileEntry): Promise<ByteSource> {
  if (!overlayOf(files).changesInside(file.path)) return file.open();
  return blobSource(await toBlob(await rewriteArchive(files, file)));
}
