import { compareOverlay, type FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { cachedByTree } from '../../files/tree-cache';
import { hashPath, UNNAMED_FOLDER } from './path-hash';

const UNNAMED_ENTRY = new RegExp(`(?:^|/)${UNNAMED_FOLDER}/([0-9a-f]{16})\\.\\w+$`);

/** The hashes that a file may answer to. Any folder above a loose file may be the depot's root. */
export function hashesOf(file: FileEntry): string[] {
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

const filesByHash = cachedByTree((files) => {
  const byHash = new Map<string, FileEntry>();
  for (const file of files.all()) {
    for (const key of hashesOf(file)) {
      const rival = byHash.get(key);
      if (!rival || beats(file, rival)) byHash.set(key, file);
    }
  }
  return byHash;
});

export async function fileWithHash(files: FileTree, hash: string): Promise<FileEntry | undefined> {
  return (await filesByHash(files)).get(hash);
}
