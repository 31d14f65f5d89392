// Format reference: https://www.w3.org/TR/png-3/
import { checkImageSize, plainImage } from '../../asset/model/image';
import { crc32 } from '../../binary/compression/crc32';
import { enumOf, hexOf } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32be, u8 } from '../../binary/struct/scalars';
import { cString, fixedString } from '../../binary/struct/strings';
import type { DecodeContext, Decoder } from '../format';
import { joinKept } from './join-kept';

const COLOR_TYPES: Record<number, string | undefined> = {
  0: 'grey',
  2: 'RGB',
  3: 'palette',
  4: 'grey and alpha',
  6: 'RGBA',
};

const DEPTHS: Record<number, number[] | undefined> = {
  0: [1, 2, 4, 8, 16],
  2: [8, 16],
  3: [1, 2, 4, 8],
  4: [8, 16],
  6: [8, 16],
};

/** Browsers would turn or recolour the picture by these, and games do not. */
const IGNORED_CHUNKS = ['eXIf', 'iCCP'];
const END_CHUNK = Uint8Array.of(0, 0, 0, 0, 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82);

const ImageHeader = struct('IHDR', {
  width: u32be,
  height: u32be,
  depth: u8,
  colorType: enumOf(u8, COLOR_TYPES),
  compression: u8,
  filter: u8,
  interlace: enumOf(u8, ['none', 'Adam7']),
});

function readChunk(context: DecodeContext, chunk: RecordReader) {
  const start = chunk.offset;
  const length = chunk.read('length', u32be);
  const type = chunk.read('type', fixedString(4));
  const end = chunk.offset + length;
  chunk.tree.node.meaning = type;
  let header: ValueOf<typeof ImageHeader> | undefined;
  if (type === 'IHDR') {
    header = chunk.read('data', ImageHeader);
  } else if (type === 'tEXt') {
    chunk.read('keyword', cString());
    chunk.read('text', fixedString(Math.max(0, end - chunk.offset)));
  } else if (length > 0) {
    chunk.bytes('data', length);
  }
  const stated = chunk.seek(end).read('crc', hexOf(u32be));
  const bytes = chunk.cursor.bytes.subarray(start, chunk.offset);
  // A capital marks the chunks that the picture depends on.
  if (/^[A-Z]/.test(type) && stated !== crc32(bytes.subarray(4, -4))) {
    const message = `the checksum of the ${type} chunk does not match its contents`;
    context.report('warning', 'damaged', message, { field: chunk.pathOf('crc') });
  }
  return { type, header, bytes };
}

/** Reads the chunks for the tree. The texels are decoded when they are needed. */
export const decodePng: Decoder = async (context) => {
  const reader = await context.reader();
  const signature = reader.bytes('signature', 8);
  const chunks = reader.rows('chunks', 'Chunk[]');
  chunks.tree.node.isChecksummed = true;
  let chunk = readChunk(context, chunks.group('', 'Chunk'));
  if (!chunk.header) {
    throw reader.fault('chunks[0].type', `expected IHDR, found ${JSON.stringify(chunk.type)}`);
  }
  const { width, height, depth, colorType } = chunk.header;
  checkImageSize(width, height, 'chunks[0].data.width');
  if (!DEPTHS[colorType]?.includes(depth)) {
    const message = `there is no colour type ${colorType} of ${depth} bits`;
    throw reader.fault('chunks[0].data.depth', message);
  }

  const kept = [signature, chunk.bytes];
  for (let hasTexels = false; chunk.type !== 'IEND'; hasTexels ||= chunk.type === 'IDAT') {
    if (hasTexels && reader.remaining < END_CHUNK.length) {
      context.report('info', 'tolerated', 'the end chunk is missing', { offset: reader.offset });
      kept.push(END_CHUNK);
      break;
    }
    chunk = readChunk(context, chunks.group('', 'Chunk'));
    if (!IGNORED_CHUNKS.includes(chunk.type)) kept.push(chunk.bytes);
  }
  const description = `${depth}-bit ${COLOR_TYPES[colorType]}`;
  const surface = joinKept(reader.cursor.bytes, kept);
  return { image: plainImage({ width, height, format: 'png', description }, surface) };
};
