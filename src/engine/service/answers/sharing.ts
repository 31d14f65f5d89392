import { outermost } from '../../../files/file-entry';
import type { OpenAsset } from '../../open-asset';
import { writeBundle, type BundledFile } from '../bundle';
import { filesInUse, originOf, stampOf } from '../files-in-use';
import { sharedFiles } from '../shared-files';

/** Files that would have to shrink more than this to fit a link are not even tried. */
const BEST_COMPRESSION = 25;

const placesOf = (files: BundledFile[]) =>
  files.map(({ file, name }): [string, string] => [file.path, name]);

export function sharingAnswers(opened: OpenAsset) {
  return {
    origins() {
      return [...new Set(filesInUse(opened).map(originOf))];
    },

    /** The first of the files in use that come from these origins, as links name them. */
    async stamps(origins: ReturnType<typeof originOf>[], max: number) {
      const files = filesInUse(opened).filter((file) => origins.includes(originOf(file)));
      return {
        files: await Promise.all(files.slice(0, max).map(stampOf)),
        unnamedFiles: files.length > max ? files.length - max : undefined,
      };
    },

    /** The files in use as they lie on disk: for an entry, its archive. */
    loosePaths(): string[] {
      return [...new Set(filesInUse(opened).map((file) => outermost(file).path))];
    },

    /** The files in use that no host has, as a ZIP, unless that takes more than `maxBytes`. */
    async packForLink(maxBytes: number) {
      const files = await sharedFiles(opened, (file) => originOf(file) !== 'host');
      const size = files.reduce((sum, { file }) => sum + file.size, 0);
      const zip = size <= maxBytes * BEST_COMPRESSION ? await writeBundle(files) : undefined;
      return zip && zip.length <= maxBytes ? { zip, places: placesOf(files) } : undefined;
    },

    async bundlePlaces() {
      return placesOf(await sharedFiles(opened));
    },

    async bundle(view: string) {
      return writeBundle(await sharedFiles(opened), view);
    },
  };
}
