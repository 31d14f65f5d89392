import { FileTree } from '../files/file-tree';
import { extensionOf } from '../files/paths';
import { FAMILIES } from '../formats/families';
import { formatsSuggestedBy } from './detect';
import { FileContext } from './file-context';

const OVERLAID = new Set(FAMILIES.flatMap(({ lookup }) => lookup?.overlays ?? []));

/** An empty tree that can enter the archives of every family. */
export function createFileTree(): FileTree {
  return new FileTree({
    suggestsArchive: (path) => formatsSuggestedBy(path).some(({ kind }) => kind === 'archive'),
    isReadWhole: (path) => formatsSuggestedBy(path).some((format) => format.isReadWhole),
    isOverlaid: (path) => OVERLAID.has(extensionOf(path)),
    async read(file, files, onProgress) {
      const context = FileContext.detached(files, file, ({ fraction = 0 }) =>
        onProgress?.(fraction),
      );
      const { kind } = await context.detect(file);
      return kind === 'archive' ? (await context.decode()).archive : undefined;
    },
  });
}
