import type { Pixels } from '../../asset/model/image';
import { imageThumbnail, modelThumbnail } from '../../pixels/thumbnail';
import type { FileTree } from '../../files/file-tree';
import type { Decoded } from '../../formats/format';
import { openAsset } from '../open-asset';

export const THUMBNAIL_SIDE = 160;
/** Decoding more than this, unasked, would keep the worker from what the user does ask for. */
const LARGEST_PICTURED_FILE = 24 * 2 ** 20;

export async function thumbnailOf({ model, image }: Decoded): Promise<Pixels | undefined> {
  if (model) return modelThumbnail(model, THUMBNAIL_SIDE);
  return image && imageThumbnail(image, THUMBNAIL_SIDE);
}

export async function fileThumbnail(files: FileTree, path: string): Promise<Pixels | undefined> {
  const file = await files.get(path);
  if (!file || file.size > LARGEST_PICTURED_FILE) return undefined;
  return thumbnailOf((await openAsset(files, { path })).content);
}
