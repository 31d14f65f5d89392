import type { FileEntry } from './file-entry';
import type { FileTree } from './file-tree';

/** Keeps what `build` makes of a tree, with its archives listed, until its files change. */
export function cachedByTree<T>(build: (files: FileTree) => T | Promise<T>) {
  const cache = new WeakMap<FileTree, { revision: number; value: T | Promise<T> }>();
  return async (files: FileTree): Promise<T> => {
    await files.indexArchives();
    let known = cache.get(files);
    if (known?.revision !== files.revision) {
      known = { revision: files.revision, value: build(files) };
      cache.set(files, known);
    }
    return known.value;
  };
}

/** Keeps what `build` makes of a file. A changed file is another entry. */
export function cachedByFile<T>(build: (file: FileEntry) => T): (file: FileEntry) => T {
  const cache = new WeakMap<FileEntry, T>();
  return (file) => {
    if (!cache.has(file)) cache.set(file, build(file));
    return cache.get(file) as T;
  };
}
