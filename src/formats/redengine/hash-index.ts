import { compareOverlay, type FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { hashPath, UNNAMED_FOLDER } from './path-hash';

const UNNAMED_ENTRY = new RegExp(`(?:^|/)${UNNAMED_FOLDER}/([0-9a-f]{16})\\.\\w+$`);

/** The hashes that a file may answer to. Any folder above a loose file may be the depot's root. */
function hashesOf(file: FileEntry): string[] {
  const unnamed = UNNAMED_ENTRY.exec(file.path);
  if (unnamed) return [unnamed[1]];
  if (file.container?.path.toLowerCase().endsWith('.archive')) {
    return [hashPath(file.path.slice(file.container.path.length + 1))];
  }
  const parts = file.gamePath.replace(/(\.\w+)\.json$/, '$1').split('/');
  return parts.map((_, root) => hashPath(parts.slice(root).join('/')));
}

/** A file beats its JSON dump, and otherwise the game's order decides. */
function beats(file: FileEntry, rival: FileEntry): boolean {
  const byForm = Number(file.path.endsWith('.json')) - Number(rival.path.endsWith('.json'));
  return (byForm || compareOverlay(file, rival)) < 0;
}

const indexes = new WeakMap<FileTree, { revision: number; byHash: Map<string, FileEntry> }>();

export async function fileWithHash(files: FileTree, hash: string): Promise<FileEntry | undefined> {
  await files.indexArchives();
  let index = indexes.get(files);
  if (index?.revision !== files.revision) {
    index = { revision: files.revision, byHash: new Map() };
    for (const file of files.all()) {
      for (const key of hashesOf(file)) {
        const rival = index.byHash.get(key);
        if (!rival || beats(file, rival)) index.byHash.set(key, file);
      }
    }
    indexes.set(files, index);
  }
  return index.byHash.get(hash);
}
