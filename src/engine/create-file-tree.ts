import { FileTree } from '../files/file-tree';
import { formatsSuggestedBy } from './detect';
import { FileContext } from './file-context';

/** An empty tree that can enter the archives of every family. */
export function createFileTree(): FileTree {
  return new FileTree({
    suggestsArchive: (path) => formatsSuggestedBy(path).some(({ kind }) => kind === 'archive'),
    async read(file, files) {
      const context = FileContext.detached(files, file);
      const { kind } = await context.detect(file);
      return kind === 'archive' ? (await context.decode()).archive : undefined;
    },
  });
}
