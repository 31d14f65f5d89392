import { FormatError } from '../../binary/format-error';
import type { NodeRef } from '../../binary/tree/tree-node';

/** Bytes per block of 4 by 4 texels. An `s` marks the signed kind. */
export const BLOCK_BYTES = {
  bc1: 8,
  bc2: 16,
  bc3: 16,
  bc4: 8,
  bc4s: 8,
  bc5: 16,
  bc5s: 16,
  bc6h: 16,
  bc6hs: 16,
  bc7: 16,
} as const;

export type BlockFormat = keyof typeof BLOCK_BYTES;

/** Whole files that a browser decodes far faster than a script can. */
export type EncodedFormat = 'png' | 'jpeg';

export type PixelFormat = 'rgba8' | 'rgba32f' | BlockFormat | EncodedFormat;

/** A named part of a picture. Its sides run from 0 to 1, from the upright picture's top left. */
export interface ImageRegion {
  name: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
  source: NodeRef;
}

export interface ImageInfo {
  width: number;
  height: number;
  format: PixelFormat;
  /** How the file stores it, such as `DXT5` or `8-bit palette, RLE`. */
  description: string;
  mipCount: number;
  /** A name for each cube face, array element or depth slice. A plain image has one. */
  layers: string[];
  /** Set when rows are stored from the bottom of the picture up. */
  bottomUp?: boolean;
  regions?: ImageRegion[];
}

export interface Image extends ImageInfo {
  /** One mip level of one layer, in `format`. */
  surface(layer: number, mip: number): Uint8Array;
  /** Set when `surface` only converts what is known to be sound, so that it cannot fail. */
  isSound?: boolean;
}

/** Decoded texels, top row first, with alpha that is not premultiplied. */
export interface Pixels<A extends Uint8Array | Float32Array = Uint8Array> {
  width: number;
  height: number;
  data: A;
}

export const CUBE_FACES = ['+X', '−X', '+Y', '−Y', '+Z', '−Z'];

const MAX_TEXELS = 16384 * 16384;
const MAX_SIDE = 65535;

export function checkImageSize(width: number, height: number, field: string): void {
  if (!(width > 0 && height > 0)) {
    throw new FormatError(`expected a size of at least 1 × 1, not ${width} × ${height}`, { field });
  }
  if (width * height > MAX_TEXELS || Math.max(width, height) > MAX_SIDE) {
    const message = `${width} × ${height} is more than the ${MAX_TEXELS} texels that can be shown`;
    throw new FormatError(message, { field }, 'too-large');
  }
}

/** Some formats may leave most of a picture out. Up to this size, that is believed. */
const MAX_UNSTORED_TEXELS = 4096 * 4096;

/** Refuses a large picture whose data can describe at most `storedTexels`. */
export function checkImageData(width: number, height: number, storedTexels: number, field: string) {
  if (width * height <= Math.max(storedTexels, MAX_UNSTORED_TEXELS)) return;
  const message = `the data is far too short for a picture of ${width} × ${height}`;
  throw new FormatError(message, { field });
}

export function isBlockFormat(format: PixelFormat): format is BlockFormat {
  return format in BLOCK_BYTES;
}

export function mipSize(size: number, mip: number): number {
  return Math.max(1, size >> mip);
}

export function fullMipCount(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height));
}

export function blockDataSize(format: BlockFormat, width: number, height: number): number {
  return Math.ceil(width / 4) * Math.ceil(height / 4) * BLOCK_BYTES[format];
}

/** An image of one layer and one level. */
export function plainImage(
  info: Pick<ImageInfo, 'width' | 'height' | 'format' | 'description'>,
  data: Uint8Array,
): Image {
  return { ...info, mipCount: 1, layers: [''], surface: () => data };
}

/** The same, where the texels are converted only once somebody wants them. `convert` cannot fail. */
export function convertedImage(
  info: Parameters<typeof plainImage>[0],
  convert: () => Uint8Array,
): Image {
  let data: Uint8Array | undefined;
  return { ...info, mipCount: 1, layers: [''], isSound: true, surface: () => (data ??= convert()) };
}
