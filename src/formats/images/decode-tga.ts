// Format reference: https://www.fileformat.info/format/tga/egff.htm
import { checkImageSize, convertedImage } from '../../asset/model/image';
import { FormatError } from '../../binary/format-error';
import { checked, enumOf, flagsOf, offsetOf } from '../../binary/struct/annotations';
import { startsWith } from '../../binary/struct/byte-cursor';
import { struct, vector } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import {
  makeOpaqueIfAlphaUnused,
  readPacked,
  unpackMasked,
  type ChannelMasks,
} from '../../pixels/masks';
import type { Decoder } from '../format';

const PALETTED = 1;
const GREY = 3;
const RUN_LENGTH = 8;
const RIGHT_ORIGIN = 0x10;
const TOP_ORIGIN = 0x20;
const SIGNATURE = 'TRUEVISION-XFILE.';

const IMAGE_TYPES: Record<number, string | undefined> = {
  1: 'palette',
  2: 'true colour',
  3: 'grey',
  9: 'palette, RLE',
  10: 'true colour, RLE',
  11: 'grey, RLE',
};

const COLOR_MASKS: Record<number, ChannelMasks | undefined> = {
  15: [0x7c00, 0x3e0, 0x1f, 0],
  16: [0x7c00, 0x3e0, 0x1f, 0x8000],
  24: [0xff0000, 0xff00, 0xff, 0],
  32: [0xff0000, 0xff00, 0xff, 0xff000000],
};

const GREY_MASKS: Record<number, ChannelMasks | undefined> = {
  8: [0xff, 0xff, 0xff, 0],
  16: [0xff, 0xff, 0xff, 0xff00],
};

const Header = struct('TgaHeader', {
  idLength: u8,
  hasPalette: u8,
  imageType: checked(enumOf(u8, IMAGE_TYPES), 'a TGA image type', (type) => type in IMAGE_TYPES),
  paletteFirst: u16,
  paletteLength: u16,
  paletteDepth: u8,
  origin: vector(u16, 2),
  width: u16,
  height: u16,
  depth: checked(u8, '8 to 32 bits a texel', (depth) => depth >= 8 && depth <= 32),
  descriptor: flagsOf(u8, {
    1: '1 alpha bit',
    8: '8 alpha bits',
    [RIGHT_ORIGIN]: 'right origin',
    [TOP_ORIGIN]: 'top origin',
  }),
});

const Footer = struct('TgaFooter', {
  extensionOffset: offsetOf(u32),
  developerOffset: offsetOf(u32),
  signature: fixedString(18),
});

const Extension = struct('TgaExtension', {
  size: u16,
  author: fixedString(41),
  comments: fixedString(324),
  saved: vector(u16, 6),
  job: fixedString(41),
  jobTime: vector(u16, 3),
  software: fixedString(41),
  softwareVersion: u16,
  softwareLetter: fixedString(1),
  keyColor: vector(u8, 4),
  aspectRatio: vector(u16, 2),
  gamma: vector(u16, 2),
  colorCorrectionOffset: offsetOf(u32),
  thumbnailOffset: offsetOf(u32),
  scanLineOffset: offsetOf(u32),
  attributeType: enumOf(u8, ['no alpha', 'ignore', 'keep', 'alpha', 'premultiplied alpha']),
});

type TgaHeader = ValueOf<typeof Header>;

function masksFor(table: typeof COLOR_MASKS, depth: number, field: string): ChannelMasks {
  const masks = table[depth];
  if (masks) return masks;
  const depths = Object.keys(table).join(', ');
  throw new FormatError(`expected one of ${depths} bits, found ${depth}`, { field });
}

const RUN_FLAG = 0x80;

/** Finds the end of the packets, which may run on from one row into the next. */
function readRuns(reader: RecordReader, count: number, size: number): Uint8Array {
  const { bytes } = reader.cursor;
  let at = reader.offset;
  let left = count;
  while (left > 0 && at < bytes.length) {
    const packet = bytes[at];
    const length = Math.min((packet & ~RUN_FLAG) + 1, left);
    at += 1 + (packet & RUN_FLAG ? size : length * size);
    left -= length;
  }
  const packets = reader.bytes('pixels', Math.min(at, bytes.length) - reader.offset);
  if (left === 0 && at <= bytes.length) return packets;
  throw reader.fault('pixels', `expected ${count} texels, but the data ends before them`);
}

function expandRuns(packets: Uint8Array, count: number, size: number): Uint8Array {
  const texels = new Uint8Array(count * size);
  for (let from = 0, at = 0; at < texels.length;) {
    const packet = packets[from++];
    const length = Math.min(((packet & ~RUN_FLAG) + 1) * size, texels.length - at);
    const stored = packet & RUN_FLAG ? size : length;
    for (let i = 0; i < stored; i++) texels[at + i] = packets[from + i];
    for (let i = stored; i < length; i++) texels[at + i] = texels[at + i - size];
    from += stored;
    at += length;
  }
  return texels;
}

/** Gives the function that turns stored texels into RGBA. It throws for a depth that is not known. */
function rgbaConverter(header: TgaHeader, palette: Uint8Array): (texels: Uint8Array) => Uint8Array {
  const size = Math.ceil(header.depth / 8);
  const kind = header.imageType & ~RUN_LENGTH;
  if (kind !== PALETTED) {
    const masks = masksFor(kind === GREY ? GREY_MASKS : COLOR_MASKS, header.depth, 'header.depth');
    return (texels) => unpackMasked(texels, size, masks);
  }
  const masks = masksFor(COLOR_MASKS, header.paletteDepth, 'header.paletteDepth');
  const colors = new Uint32Array(
    unpackMasked(palette, Math.ceil(header.paletteDepth / 8), masks).buffer,
  );
  return (texels) => {
    const rgba = new Uint32Array(texels.length / size);
    for (let i = 0; i < rgba.length; i++) {
      rgba[i] = colors[readPacked(texels, i * size, size) - header.paletteFirst];
    }
    return new Uint8Array(rgba.buffer);
  };
}

export const decodeTga: Decoder = async (context) => {
  const reader = await context.reader();
  const header = reader.read('header', Header);
  const { width, height, depth, descriptor } = header;
  checkImageSize(width, height, 'header.width');
  if (header.idLength > 0) reader.read('id', fixedString(header.idLength));
  const palette = header.hasPalette
    ? reader.numbers('palette', 'u8', header.paletteLength, Math.ceil(header.paletteDepth / 8))
    : new Uint8Array(0);

  const size = Math.ceil(depth / 8);
  const hasRuns = header.imageType & RUN_LENGTH;
  const stored = hasRuns
    ? readRuns(reader, width * height, size)
    : reader.stored('pixels', vector(u8, size), width * height, true).bytes;
  const toRgba = rgbaConverter(header, palette);

  const footerOffset = context.file.size - Footer.size;
  const hasFooter = startsWith(reader.cursor.bytes, SIGNATURE, footerOffset + 8);
  const footer = hasFooter ? reader.seek(footerOffset).read('footer', Footer) : undefined;
  const extension = footer?.extensionOffset
    ? context.attempt('the extension area', () =>
        reader.seek(footer.extensionOffset).read('extension', Extension),
      )
    : undefined;

  // The top bit of a 16-bit texel is alpha only where the file says so.
  const colorDepth = (header.imageType & 7) === PALETTED ? header.paletteDepth : depth;
  const isOneBit = colorDepth === 16 && (header.imageType & 7) !== GREY;
  const declaresAlpha = extension ? extension.attributeType >= 3 : (descriptor & 0xf) > 0;

  const description = `${depth}-bit ${IMAGE_TYPES[header.imageType]}`;
  const image = convertedImage({ width, height, format: 'rgba8', description }, () => {
    const rgba = toRgba(hasRuns ? expandRuns(stored, width * height, size) : stored);
    if (isOneBit && !declaresAlpha) for (let i = 3; i < rgba.length; i += 4) rgba[i] = 255;
    makeOpaqueIfAlphaUnused(rgba);
    if (descriptor & RIGHT_ORIGIN) {
      const whole = new Uint32Array(rgba.buffer);
      for (let y = 0; y < height; y++) whole.subarray(y * width, (y + 1) * width).reverse();
    }
    return rgba;
  });
  return {
    version: hasFooter ? '2' : '1',
    image: { ...image, bottomUp: !(descriptor & TOP_ORIGIN) },
  };
};
