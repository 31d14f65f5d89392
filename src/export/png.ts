import type { Image, Pixels } from '../asset/model/image';
import { decodePixels } from '../pixels/decode-pixels';

/** Higher levels take several times as long for a few per cent. */
const COMPRESSION_LEVEL = 4;

function isOpaque(rgba: Uint8Array): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return false;
  return true;
}

function withoutAlpha(rgba: Uint8Array): Uint8Array {
  const rgb = new Uint8Array((rgba.length / 4) * 3);
  for (let from = 0, to = 0; from < rgba.length; from += 4, to += 3) {
    rgb[to] = rgba[from];
    rgb[to + 1] = rgba[from + 1];
    rgb[to + 2] = rgba[from + 2];
  }
  return rgb;
}

export async function encodePng({ width, height, data }: Pixels): Promise<Uint8Array> {
  const { encode } = await import('fast-png');
  const texels = isOpaque(data) ? { data: withoutAlpha(data), channels: 3 } : { data, channels: 4 };
  return encode({ width, height, ...texels }, { zlib: { level: COMPRESSION_LEVEL } });
}

/** The finest level of one layer. */
export async function imageToPng(image: Image, layer = 0): Promise<Uint8Array> {
  // A stored PNG is decoded before it is copied, to find out whether it is damaged.
  const pixels = await decodePixels(image, layer);
  return image.format === 'png' && !image.bottomUp ? image.surface(layer, 0) : encodePng(pixels);
}
