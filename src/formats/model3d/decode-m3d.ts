// Format reference: https://gitlab.com/bztsrc/model3d/-/tree/master/docs
import { inflateUpTo } from '../../binary/compression/inflate';
import { startsWith } from '../../binary/struct/byte-cursor';
import { struct } from '../../binary/struct/composites';
import { RecordReader } from '../../binary/struct/record-reader';
import { f32, u32 } from '../../binary/struct/scalars';
import { cString, fixedString } from '../../binary/struct/strings';
import type { Decoder } from '../format';
import { CHUNK_READERS } from './m3d-chunks';
import { M3dLayout, WidthFlags } from './m3d-layout';
import { Model3dContent } from './model3d-content';
import { buildModel } from './model3d-model';

const Magic = fixedString(4);
const Header = struct('Header', { magic: Magic, size: u32 });
const CHUNK_HEADER_SIZE = 8;
const FIRST_STRINGS = ['name', 'license', 'author', 'description'];

/** Moves past the next chunk, and gives a reader of its body alone. */
function openChunk(reader: RecordReader): RecordReader {
  const chunk = reader.group(reader.peek(Magic), 'Chunk');
  chunk.read('magic', Magic);
  const length = chunk.read('length', u32) - CHUNK_HEADER_SIZE;
  if (length < 0 || length > chunk.remaining) {
    throw chunk.fault('length', `expected a length of 8 to ${chunk.remaining + CHUNK_HEADER_SIZE}`);
  }
  const origin = chunk.offset;
  chunk.tree.cover(origin, length);
  return RecordReader.over(chunk.cursor.take(length), chunk.tree, origin);
}

/** The chunks after the preview, which are usually one zlib stream. */
function openPayload(reader: RecordReader, statedSize: number): RecordReader {
  const { bytes } = reader.cursor;
  if (startsWith(bytes, 'HEAD', reader.offset)) return reader.group('chunks', 'chunks');
  const packed = bytes.subarray(reader.offset, statedSize > reader.offset ? statedSize : undefined);
  const unpacked = inflateUpTo(packed, 'zlib');
  return RecordReader.over(
    unpacked,
    reader.tree.unpacked('chunks', 'zlib', reader.offset, packed.length, unpacked),
  );
}

function readHead(chunk: RecordReader, content: Model3dContent): M3dLayout {
  content.scale = chunk.read('scale', f32);
  const flags = chunk.read('widths', WidthFlags);
  const layout = new M3dLayout(flags, chunk.cursor.fork().take(chunk.remaining));
  [content.name] = FIRST_STRINGS.map((name) =>
    chunk.remaining > 0 ? chunk.read(name, cString()) : '',
  );
  const strings = chunk.rows('strings', 'string[]');
  while (chunk.remaining > 0) strings.read('', cString());
  return layout;
}

export const decodeM3d: Decoder = async (context) => {
  const file = await context.reader();
  const { size } = file.read('header', Header);
  if (file.peek(Magic) === 'PRVW') {
    const preview = openChunk(file);
    preview.bytes('png', preview.remaining);
  }
  const chunks = openPayload(file, size);
  if (chunks.peek(Magic) !== 'HEAD') throw chunks.fault('HEAD', 'expected a HEAD chunk first');
  const content = new Model3dContent();
  const layout = readHead(openChunk(chunks), content);

  while (chunks.remaining >= Magic.size) {
    const magic = chunks.peek(Magic);
    if (magic === 'OMD3') {
      chunks.read('end', Magic);
      break;
    }
    const chunk = openChunk(chunks);
    const read = CHUNK_READERS.get(magic);
    if (read) context.attempt(`the ${magic} chunk`, () => read(chunk, layout, content));
    else chunk.bytes('data', chunk.remaining);
  }
  return { model: await buildModel(context, content) };
};
