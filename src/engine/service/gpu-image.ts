import {
  isBlockFormat,
  mipSize,
  type BlockFormat,
  type Image,
  type PixelFormat,
  type Pixels,
} from '../../asset/model/image';
import { decodePixels } from '../../pixels/decode-pixels';
import { shrinkToFit } from '../../pixels/resize';

/** What the page's GPU can take for one use of a texture. */
export interface GpuLimits {
  blockFormats: BlockFormat[];
  maxSide: number;
}

export interface GpuImage {
  format: Exclude<PixelFormat, 'rgba32f'>;
  /** Finest first. An encoded file is one level. */
  levels: Pixels[];
  bottomUp: boolean;
}

/** The first layer of an image: as it is stored where the GPU can take that, and else decoded. */
export async function prepareForGpu(image: Image, limits: GpuLimits): Promise<GpuImage> {
  const { format, mipCount, bottomUp = false } = image;
  const sizeOf = (mip: number) => ({
    width: mipSize(image.width, mip),
    height: mipSize(image.height, mip),
  });
  const fits = (mip: number) => Math.max(sizeOf(mip).width, sizeOf(mip).height) <= limits.maxSide;
  let first = 0;
  while (!fits(first) && first + 1 < mipCount) first++;

  // WebGL takes blocks only when the top level is whole blocks wide and high.
  const isWholeBlocks = sizeOf(first).width % 4 === 0 && sizeOf(first).height % 4 === 0;
  const takesBlocks =
    isBlockFormat(format) && limits.blockFormats.includes(format) && isWholeBlocks;
  if (fits(first) && format !== 'rgba32f' && (takesBlocks || !isBlockFormat(format))) {
    const levels = Array.from({ length: takesBlocks ? mipCount - first : 1 }, (_, i) => ({
      ...sizeOf(first + i),
      data: image.surface(0, first + i),
    }));
    return { format, levels, bottomUp };
  }
  const pixels = shrinkToFit(await decodePixels(image, 0, first), limits.maxSide);
  return { format: 'rgba8', levels: [pixels], bottomUp: false };
}
