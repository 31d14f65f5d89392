import { create, type Jpeg } from 'codec:jpeg';
import { FormatError } from '../binary/format-error';

/** The codec holds the picture more than once, in a memory of at most 2 GiB. */
const MAX_TEXELS = 8192 * 16384;
/** WebAssembly memory never shrinks, so the codec is dropped after a larger picture. */
const KEPT_UP_TO_TEXELS = 2048 * 2048;

let kept: Promise<Jpeg> | undefined;

async function decodeWithLibjpeg(bytes: Uint8Array, texels: number) {
  const loading = (kept ??= create());
  const codec = await loading;
  if (texels > KEPT_UP_TO_TEXELS) kept = undefined;
  try {
    const data = codec.decode(bytes, false)?.data;
    return data && new Uint8Array(data.buffer);
  } catch {
    // It leaves by `exit`, and frees nothing.
    kept = undefined;
    return undefined;
  }
}

/** libjpeg gives no RGB for four-channel pictures, so a script decodes those. */
async function decodeWithScript(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: jpeg } = await import('jpeg-js');
  return jpeg.decode(bytes, { useTArray: true, maxMemoryUsageInMB: 768 }).data;
}

/** RGBA in the stored order of rows, whatever EXIF says. */
export async function decodeJpegTexels(bytes: Uint8Array, texels: number): Promise<Uint8Array> {
  if (texels > MAX_TEXELS) {
    throw new FormatError(`JPEG is decoded up to ${MAX_TEXELS} texels`, {}, 'too-large');
  }
  const rgba = (await decodeWithLibjpeg(bytes, texels)) ?? (await decodeWithScript(bytes));
  if (rgba.length !== texels * 4) throw new FormatError('its frames differ in size');
  return rgba;
}
