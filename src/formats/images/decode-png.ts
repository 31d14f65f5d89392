// Format reference: https://www.w3.org/TR/png-3/
import { checkImageSize, plainImage } from '../../asset/model/image';
import { enumOf, hexOf } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32be, u8 } from '../../binary/struct/scalars';
import { cString, fixedString } from '../../binary/struct/strings';
import type { Decoder } from '../format';

const COLOR_TYPES: Record<number, string | undefined> = {
  0: 'grey',
  2: 'RGB',
  3: 'palette',
  4: 'grey and alpha',
  6: 'RGBA',
};

const ImageHeader = struct('IHDR', {
  width: u32be,
  height: u32be,
  depth: u8,
  colorType: enumOf(u8, COLOR_TYPES),
  compression: u8,
  filter: u8,
  interlace: enumOf(u8, ['none', 'Adam7']),
});

function readChunk(chunk: RecordReader) {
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
  chunk.seek(end).read('crc', hexOf(u32be));
  return { type, header };
}

/** Reads the chunks for the tree. The texels are decoded when they are needed. */
export const decodePng: Decoder = async (context) => {
  const reader = await context.reader();
  reader.bytes('signature', 8);
  const chunks = reader.rows('chunks', 'Chunk[]');
  const { header, type: first } = readChunk(chunks.group('', 'Chunk'));
  if (!header)
    throw reader.fault('chunks[0].type', `expected IHDR, found ${JSON.stringify(first)}`);
  const { width, height, depth, colorType } = header;
  checkImageSize(width, height, 'chunks[0].data.width');
  for (let type = first; type !== 'IEND';) type = readChunk(chunks.group('', 'Chunk')).type;

  const description = `${depth}-bit ${COLOR_TYPES[colorType] ?? 'unknown'}`;
  const bytes = reader.cursor.bytes.subarray(0, reader.offset);
  return { image: plainImage({ width, height, format: 'png', description }, bytes) };
};
