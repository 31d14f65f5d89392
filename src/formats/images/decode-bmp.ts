// Format reference: https://learn.microsoft.com/en-us/windows/win32/gdi/bitmap-storage
import { checkImageData, checkImageSize, plainImage } from '../../asset/model/image';
import { checked, enumOf, hexOf, offsetOf } from '../../binary/struct/annotations';
import { rawBytes, struct, vector } from '../../binary/struct/composites';
import { annotate } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { i32, u16, u32, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import {
  lookUpColors,
  makeOpaqueIfAlphaUnused,
  maskUnpacker,
  readPacked,
  type ChannelMasks,
} from '../../pixels/masks';
import type { Decoder } from '../format';
import { unpackBmpRuns } from './bmp-runs';

const COMPRESSIONS = ['none', 'RLE8', 'RLE4', 'bit fields', 'JPEG', 'PNG', 'alpha bit fields'];
const [NONE, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
/** A run of two bytes. */
const MAX_TEXELS_PER_BYTE = 128;
const DEPTHS = [1, 2, 4, 8, 16, 24, 32];

const depth = checked(u16, `one of ${DEPTHS.join(', ')} bits`, (bits) => DEPTHS.includes(bits));

const FileHeader = struct('BmpFileHeader', {
  magic: fixedString(2),
  fileSize: u32,
  reserved: u32,
  pixelOffset: offsetOf(u32),
});

const CoreHeader = struct('BmpCoreHeader', {
  size: u32,
  width: u16,
  height: u16,
  planes: u16,
  depth,
});

const shortFields = { size: u32, width: i32, height: i32, planes: u16, depth };
const ShortHeader = struct('BmpShortHeader', shortFields);

const InfoHeader = struct('BmpInfoHeader', {
  ...shortFields,
  compression: enumOf(u32, COMPRESSIONS),
  imageSize: u32,
  pixelsPerMetre: vector(i32, 2),
  colorsUsed: u32,
  colorsImportant: u32,
});

function readInfo(reader: RecordReader) {
  const size = reader.peek(u32);
  if (size >= InfoHeader.size) return reader.read('info', InfoHeader);
  const header = reader.read('info', size === CoreHeader.size ? CoreHeader : ShortHeader);
  return { ...header, compression: NONE, colorsUsed: 0 };
}

type Info = ReturnType<typeof readInfo>;

/** The masks follow a 40-byte header, and lie inside a longer one at the same place. */
function readMasks(reader: RecordReader, info: Info): ChannelMasks {
  if (info.compression !== BIT_FIELDS && info.compression !== ALPHA_BIT_FIELDS) {
    return info.depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
  }
  const hasAlpha = info.compression === ALPHA_BIT_FIELDS || info.size >= 56;
  const [red, green, blue, alpha = 0] = reader.array('masks', hexOf(u32), hasAlpha ? 4 : 3);
  return [red, green, blue, alpha];
}

function readPalette(reader: RecordReader, info: Info, pixelOffset: number): Uint8Array {
  const entrySize = info.size === CoreHeader.size ? 3 : 4;
  const room = Math.max(0, Math.floor((pixelOffset - reader.offset) / entrySize));
  const count = Math.min(info.colorsUsed || 256, 2 ** info.depth, room);
  const entry = annotate(vector(u8, entrySize), ([blue, green, red]) => ({
    color: [red / 255, green / 255, blue / 255],
  }));
  const palette = new Uint8Array(256 * 4);
  reader.array('palette', entry, count).forEach(([blue, green, red], index) => {
    palette.set([red, green, blue], index * 4);
  });
  return palette.map((value, i) => (i % 4 === 3 ? 255 : value));
}

function readRows(reader: RecordReader, info: Info, masks: ChannelMasks, palette?: Uint8Array) {
  const { width, depth: bits } = info;
  const height = Math.abs(info.height);
  const stride = Math.ceil((width * bits) / 32) * 4;
  const { bytes } = reader.stored('rows', rawBytes(stride), height, true);
  const out = new Uint8Array(width * height * (palette ? 1 : 4));
  const unpack = maskUnpacker(masks);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * stride + ((x * bits) >> 3);
      const texel = y * width + x;
      if (palette) out[texel] = (bytes[at] >> (8 - bits - ((x * bits) & 7))) & (2 ** bits - 1);
      else unpack(readPacked(bytes, at, bits / 8), out, texel * 4);
    }
  }
  return palette ? lookUpColors(out, palette) : out;
}

function readRuns(reader: RecordReader, info: Info, palette?: Uint8Array): Uint8Array {
  const wanted = info.compression === RLE4 ? 4 : 8;
  if (!palette || info.depth !== wanted) {
    throw reader.fault('info.depth', `expected ${wanted} bits a texel, found ${info.depth}`);
  }
  const data = reader.bytes('runs', reader.remaining);
  checkImageData(info.width, Math.abs(info.height), data.length * MAX_TEXELS_PER_BYTE, 'runs');
  const { indices, isComplete } = unpackBmpRuns(data, info.width, Math.abs(info.height), wanted);
  if (!isComplete) throw reader.fault('runs', 'expected more rows, but the data ends before them');
  return lookUpColors(indices, palette);
}

export const decodeBmp: Decoder = async (context) => {
  const reader = await context.reader();
  const { pixelOffset } = reader.read('header', FileHeader);
  const info = readInfo(reader);
  const { width, compression } = info;
  const height = Math.abs(info.height);
  checkImageSize(width, height, 'info.width');
  if (![NONE, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS].includes(compression)) {
    const message = `bitmaps with compression ${COMPRESSIONS[compression] ?? compression} are not read`;
    throw reader.fault('info.compression', message, 'unsupported');
  }
  const masks = readMasks(reader, info);
  const headerRest = FileHeader.size + info.size - reader.offset;
  if (headerRest > 0) reader.bytes('colorSpace', headerRest);
  const palette = info.depth <= 8 ? readPalette(reader, info, pixelOffset) : undefined;

  reader.seek(pixelOffset);
  const hasRuns = compression === RLE8 || compression === RLE4;
  const rgba = hasRuns ? readRuns(reader, info, palette) : readRows(reader, info, masks, palette);
  makeOpaqueIfAlphaUnused(rgba);
  const description = `${info.depth}-bit ${palette ? 'palette' : 'true colour'}${hasRuns ? ', RLE' : ''}`;
  const image = plainImage({ width, height, format: 'rgba8', description }, rgba);
  return { image: { ...image, bottomUp: info.height > 0 } };
};
