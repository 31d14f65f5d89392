import {
  BLOCK_BYTES,
  mipSize,
  type BlockFormat,
  type Image,
  type Pixels,
} from '../asset/model/image';
import { viewNumbers } from '../binary/struct/number-arrays';
import {
  bc1Decoder,
  bc2Decoder,
  bc3Decoder,
  bc4Decoder,
  bc5Decoder,
  type BlockDecoder,
} from './bc1-to-bc5';
import { bc6hDecoder } from './bc6h';
import { bc7Decoder } from './bc7';
import { decodeEncoded } from './encoded';

type Texels = Uint8Array | Float32Array;

const BYTE_DECODERS = {
  bc1: bc1Decoder,
  bc2: bc2Decoder,
  bc3: bc3Decoder,
  bc4: (data: Uint8Array) => bc4Decoder(data, false),
  bc4s: (data: Uint8Array) => bc4Decoder(data, true),
  bc5: (data: Uint8Array) => bc5Decoder(data, false),
  bc5s: (data: Uint8Array) => bc5Decoder(data, true),
  bc7: bc7Decoder,
};

function decodeBlocks<A extends Texels>(
  ArrayType: new (length: number) => A,
  decodeBlock: BlockDecoder<A>,
  format: BlockFormat,
  width: number,
  height: number,
): A {
  const out = new ArrayType(width * height * 4);
  const texels = new ArrayType(64);
  let at = 0;
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += BLOCK_BYTES[format]) {
      decodeBlock(at, texels);
      const rowLength = Math.min(4, width - left) * 4;
      for (let row = 0; row < 4 && top + row < height; row++) {
        const start = ((top + row) * width + left) * 4;
        for (let i = 0; i < rowLength; i++) out[start + i] = texels[row * 16 + i];
      }
    }
  }
  return out;
}

export function flipRows<A extends Texels>(data: A, height: number): A {
  const flipped = data.slice() as A;
  const rowLength = data.length / height;
  for (let row = 0; row < height; row++) {
    const source = (height - 1 - row) * rowLength;
    flipped.set(data.subarray(source, source + rowLength), row * rowLength);
  }
  return flipped;
}

async function decodeStoredRows(image: Image, layer: number, mip: number): Promise<Pixels<Texels>> {
  const { format } = image;
  const stored = image.surface(layer, mip);
  if (format === 'png' || format === 'jpeg') return decodeEncoded(format, stored, image);

  const [width, height] = [mipSize(image.width, mip), mipSize(image.height, mip)];
  let data: Texels = stored;
  if (format === 'rgba32f') {
    data = viewNumbers('f32', stored);
  } else if (format === 'bc6h' || format === 'bc6hs') {
    const decoder = bc6hDecoder(stored, format === 'bc6hs');
    data = decodeBlocks(Float32Array, decoder, format, width, height);
  } else if (format !== 'rgba8') {
    data = decodeBlocks(Uint8Array, BYTE_DECODERS[format](stored), format, width, height);
  }
  return { width, height, data };
}

/** One surface as RGBA: floats for high dynamic range, and otherwise bytes. */
export async function decodeTexels(image: Image, layer = 0, mip = 0): Promise<Pixels<Texels>> {
  const pixels = await decodeStoredRows(image, layer, mip);
  return image.bottomUp ? { ...pixels, data: flipRows(pixels.data, pixels.height) } : pixels;
}

/** Floats are clamped to the range 0 to 1, with no tone mapping. */
export function toBytes({ width, height, data }: Pixels<Texels>): Pixels {
  if (data instanceof Uint8Array) return { width, height, data };
  const clamped = new Uint8ClampedArray(data.length);
  for (let i = 0; i < data.length; i++) clamped[i] = data[i] * 255;
  return { width, height, data: new Uint8Array(clamped.buffer) };
}

export async function decodePixels(image: Image, layer = 0, mip = 0): Promise<Pixels> {
  return toBytes(await decodeTexels(image, layer, mip));
}

export function meanColor({ data }: Pixels): number[] {
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < data.length; i++) sums[i & 3] += data[i];
  return sums.map((sum) => sum / (data.length / 4));
}
