import type { Image } from '../../../asset/model/image';
import { FormatError } from '../../../binary/format-error';
import { cropPixels } from '../../../pixels/crop';
import { decodePixels } from '../../../pixels/decode-pixels';
import { imageThumbnail } from '../../../pixels/thumbnail';
import type { OpenAsset } from '../../open-asset';
import { prepareForGpu, type GpuLimits } from '../gpu-image';
import { imageSurface, type SurfaceChoice } from '../image-surface';
import { THUMBNAIL_SIDE, thumbnailOf } from '../thumbnails';

export function imageAnswers(opened: OpenAsset) {
  async function imageOf(texture: number | undefined): Promise<Image> {
    const { image, model } = opened.content;
    const found = texture === undefined ? image : await model?.textures.at(texture)?.load?.();
    if (!found) throw new FormatError('there is no such image');
    return found;
  }

  return {
    async gpuTexture(texture: number, limits: GpuLimits) {
      return prepareForGpu(await imageOf(texture), limits);
    },

    /** A surface of one of the model's textures or, without `texture`, of the opened image. */
    async imageSurface(texture: number | undefined, choice: SurfaceChoice) {
      return imageSurface(await imageOf(texture), choice);
    },

    /** The part of its atlas that is the item's icon. */
    async itemIcon() {
      const { icon } = opened.content.item ?? {};
      return icon?.load && cropPixels(await decodePixels(await icon.load()), icon.region);
    },

    thumbnail() {
      return thumbnailOf(opened.content);
    },

    async textureThumbnail(texture: number) {
      const image = await imageOf(texture);
      const pixels = await imageThumbnail(image, THUMBNAIL_SIDE);
      return { pixels, caption: `${image.width} × ${image.height}, ${image.description}` };
    },
  };
}
