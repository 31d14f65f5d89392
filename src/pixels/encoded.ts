import type { EncodedFormat, Image, Pixels } from '../asset/model/image';
import { FormatError, messageOf } from '../binary/format-error';

export async function decodeEncoded(
  format: EncodedFormat,
  bytes: Uint8Array,
  size: Pick<Image, 'width' | 'height'>,
): Promise<Pixels> {
  const { width, height } = size;
  try {
    const data =
      format === 'png'
        ? (await import('./png')).decodePngTexels(bytes)
        : await (await import('./jpeg')).decodeJpegTexels(bytes, width * height);
    return { width, height, data };
  } catch (error) {
    if (error instanceof FormatError && error.code === 'too-large') throw error;
    throw new FormatError(`the ${format.toUpperCase()} data is damaged (${messageOf(error)})`);
  }
}
