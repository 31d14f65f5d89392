import type { FileTree } from '../../files/file-tree';
import { buildCatalogue, isHosted } from '../catalogue/catalogue';
import { scopeAt } from '../catalogue/contents';
import { isMedia, kindByName } from '../catalogue/kinds';
import { nameIndexOf } from '../catalogue/name-index';
import { filesNamedBy } from '../catalogue/usage';

/** Of the images that nothing in the checked folder names, those that nothing around it does either. */
export async function unusedImages(files: FileTree, checked: string, images: string[]) {
  const isChecked = await scopeAt(files, checked);
  const names = nameIndexOf(files);
  // Engines find a map's picture by the map's own name.
  const illustratesMap = (path: string) =>
    names.namesakes(path).some((file) => kindByName(file.path) === 'map');
  const unused = new Set(images.filter((path) => !illustratesMap(path)));
  const enclosures = new Set([...unused].map((path) => files.known(path)?.enclosure));
  const catalogue = await buildCatalogue(files, {
    reads: (file) =>
      enclosures.has(file.enclosure) &&
      !isChecked(file) &&
      !isHosted(file) &&
      !isMedia(kindByName(file.path)),
  });
  for (const entry of catalogue.entries.values()) {
    for (const path of filesNamedBy(catalogue, entry)) unused.delete(path);
  }
  return [...unused];
}
