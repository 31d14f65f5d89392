import type { Pixels } from '../../asset/model/image';
import type { FileTree } from '../../files/file-tree';
import type { Decoded } from '../../formats/format';
import { imageThumbnail, modelThumbnail } from '../../pixels/thumbnail';
import { openAsset } from '../open-asset';

export const THUMBNAIL_SIDE = 160;
/** Decoding more than this, unasked, would keep the worker from what the user does ask for. */
const MAX_PICTURED_FILE_BYTES = 24 * 2 ** 20;

export async function thumbnailOf({ model, image }: Decoded): Promise<Pixels | undefined> {
  if (model) return modelThumbnail(model, THUMBNAIL_SIDE);
  return image && imageThumbnail(image, THUMBNAIL_SIDE);
}

export async function fileThumbnail(files: FileTree, path: string): Promise<Pixels | undefined> {
  const file = await files.get(path);
  if (!file || file.size > MAX_PICTURED_FILE_BYTES) return undefined;
  return thumbnailOf((await openAsset(files, { path })).content);
}
