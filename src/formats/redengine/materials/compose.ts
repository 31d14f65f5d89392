import { plainImage, type Image, type Pixels } from '../../../asset/model/image';
import { linearToSrgb, srgbToLinear } from '../../../asset/model/material';
import { decodePixels } from '../../../pixels/decode-pixels';
import { shrinkToFit } from '../../../pixels/resize';
import type { LayerMask } from '../textures/mlmask';
import type { Layer } from './layers';

const MAX_SIDE = 1024;
/** Patterns repeat many times across the surface, so a small mip level has all that can show. */
const MAX_PATTERN_BYTES = 128;
const CURVE_STEPS = 4096;

const LINEAR_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
const SRGB_OF_STEP = Uint8Array.from({ length: CURVE_STEPS + 1 }, (_, step) =>
  Math.round(linearToSrgb(step / CURVE_STEPS) * 255),
);

async function loadPattern({ pattern }: Layer): Promise<Pixels | undefined> {
  // The layer keeps its tint if its texture is damaged.
  const image = await pattern?.texture.load().catch(() => undefined);
  if (!image) return undefined;
  const wanted = Math.ceil(Math.log2(Math.max(image.width, image.height) / MAX_PATTERN_BYTES));
  const mip = Math.max(0, Math.min(image.mipCount - 1, wanted));
  return shrinkToFit(await decodePixels(image, 0, mip), MAX_PATTERN_BYTES);
}

function patternOffset(pixels: Pixels, { pattern }: Layer, u: number, v: number): number {
  const { repeats = 1, offset = [0, 0] } = pattern ?? {};
  const across = u * repeats + offset[0];
  const down = 1 - ((1 - v) * repeats + offset[1]);
  const x = Math.floor((across - Math.floor(across)) * pixels.width);
  return (Math.floor((down - Math.floor(down)) * pixels.height) * pixels.width + x) * 4;
}

/**
 * Lays the layers over one another. `color` gives sRGB; `finish` gives roughness in green and
 * metalness in blue.
 */
export async function composeLayers(
  mask: LayerMask,
  layers: Layer[],
  what: 'color' | 'finish',
): Promise<Image> {
  const step = Math.ceil(Math.max(mask.width, mask.height) / MAX_SIDE);
  const [width, height] = [Math.ceil(mask.width / step), Math.ceil(mask.height / step)];
  const sums = new Float32Array(width * height * 3);
  for (const [index, layer] of layers.slice(0, mask.layerCount).entries()) {
    // The first layer lies under all others, whatever its mask says.
    const cover = index > 0 && layer.opacity > 0 ? mask.layer(index, step).data : undefined;
    if (index > 0 && !cover) continue;
    const levels = what === 'color' ? layer.color : [0, layer.roughness, layer.metalness];
    const pattern = what === 'color' ? await loadPattern(layer) : undefined;
    const opacity = Math.min(1, layer.opacity) / 255;
    for (let texel = 0; texel < width * height; texel++) {
      const weight = cover ? cover[texel] * opacity : 1;
      if (weight === 0) continue;
      const at = pattern
        ? patternOffset(pattern, layer, (texel % width) / width, texel / width / height)
        : 0;
      for (let c = 0; c < 3; c++) {
        const level = pattern ? levels[c] * LINEAR_OF_BYTE[pattern.data[at + c]] : levels[c];
        sums[texel * 3 + c] += (level - sums[texel * 3 + c]) * weight;
      }
    }
  }
  const rgba = new Uint8Array(width * height * 4).fill(255);
  for (let texel = 0; texel < width * height; texel++) {
    for (let c = 0; c < 3; c++) {
      const level = Math.max(0, Math.min(1, sums[texel * 3 + c]));
      rgba[texel * 4 + c] =
        what === 'color' ? SRGB_OF_STEP[(level * CURVE_STEPS) | 0] : level * 255;
    }
  }
  return plainImage({ width, height, format: 'rgba8', description: 'composed layers' }, rgba);
}
