import type { EncodedFormat, Pixels } from '../asset/model/image';
import { FormatError, messageOf } from '../binary/format-error';

async function decodeJpeg(bytes: Uint8Array): Promise<Pixels> {
  const { default: jpeg } = await import('jpeg-js');
  return jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: 270, maxMemoryUsageInMB: 2048 });
}

async function decodePng(bytes: Uint8Array): Promise<Pixels> {
  const { decode } = await import('fast-png');
  const { width, height, data, depth, channels, palette, transparency } = decode(bytes);
  const rowBytes = Math.ceil((width * depth) / 8);
  const full = 2 ** depth - 1;
  const sample = (x: number, y: number, channel: number): number => {
    if (depth >= 8) return data[(y * width + x) * channels + channel];
    const bit = x * depth;
    return (data[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & full;
  };
  const isIndexed = palette !== undefined && channels === 1;
  const colorChannels = channels >= 3 ? 3 : 1;

  const rgba = new Uint8Array(width * height * 4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (isIndexed) {
        rgba[at + 3] = 255;
        rgba.set(palette[sample(x, y, 0)] ?? [], at);
        continue;
      }
      let isKeyColor = transparency !== undefined;
      for (let c = 0; c < 3; c++) {
        const value = sample(x, y, c % colorChannels);
        isKeyColor &&= value === transparency?.[c % colorChannels];
        rgba[at + c] = Math.round((value * 255) / full);
      }
      const alpha = channels > colorChannels ? sample(x, y, colorChannels) : full;
      rgba[at + 3] = isKeyColor ? 0 : Math.round((alpha * 255) / full);
    }
  }
  return { width, height, data: rgba };
}

export async function decodeEncoded(format: EncodedFormat, bytes: Uint8Array): Promise<Pixels> {
  try {
    return await (format === 'png' ? decodePng(bytes) : decodeJpeg(bytes));
  } catch (error) {
    throw new FormatError(`the ${format.toUpperCase()} data is damaged (${messageOf(error)})`);
  }
}
