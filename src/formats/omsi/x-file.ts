import { inflateSync } from 'fflate';
import { checkDeflateRatio } from '../../binary/compression/inflate';
import { FormatError, messageOf } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';
import { concatBytes, startsWith } from '../../binary/struct/byte-cursor';
import { struct } from '../../binary/struct/composites';
import { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { decodeText } from '../../binary/text/text-decoding';
import type { DecodeContext } from '../format';
import { binaryObjects } from './x-binary';
import { X_HEADER_SIZE, type XObject } from './x-object';
import { textObjects } from './x-text';

const WORD = fixedString(4);
const HEADER = struct('header', { magic: WORD, version: WORD, encoding: WORD, floatBits: WORD });
const BLOCK_HEAD = struct('block head', { size: u16, packedSize: u16 });
const BLOCK_MAGIC = 'CK';

function inflateBlock(packed: Uint8Array, size: number, dictionary?: Uint8Array): Uint8Array {
  if (!startsWith(packed, BLOCK_MAGIC)) throw new FormatError(`expected "${BLOCK_MAGIC}"`);
  checkDeflateRatio(packed.length, size);
  const deflated = packed.subarray(BLOCK_MAGIC.length);
  try {
    return inflateSync(deflated, { dictionary, out: new Uint8Array(size) });
  } catch (error) {
    throw new FormatError(`expected deflate data, but it is damaged (${messageOf(error)})`);
  }
}

/** MSZIP: deflated blocks, each of which may refer back into the one before. */
function unpack(file: RecordReader): RecordReader {
  const start = file.offset;
  file.read('unpackedSize', u32);
  const rows = file.rows('blocks');
  const blocks: Uint8Array[] = [];
  let total = 0;
  while (file.remaining >= BLOCK_HEAD.size) {
    const block = rows.group('', 'block');
    const { size, packedSize } = block.read('head', BLOCK_HEAD);
    checkBlockSize((total += size), 'the unpacked file');
    blocks.push(inflateBlock(block.bytes('data', packedSize), size, blocks.at(-1)));
  }
  // With the header before it, the body has the offsets of a file that was never packed.
  const bytes = concatBytes([file.cursor.bytes.subarray(0, X_HEADER_SIZE), ...blocks]);
  const tree = file.tree.unpacked('unpacked', 'MSZIP', start, file.offset - start, bytes);
  return RecordReader.over(bytes, tree).seek(X_HEADER_SIZE);
}

async function openBody(context: DecodeContext) {
  const bytes = await context.bytes();
  if (!startsWith(bytes, 'xof ')) {
    // A byte order mark comes first, so this is text.
    const text = await context.text();
    const length = text.byteOffset(X_HEADER_SIZE);
    const value = text.text.slice(0, X_HEADER_SIZE);
    context.tree.add({ name: 'header', type: 'string', value, offset: 0, length });
    return { version: value.slice(4, 8), objects: textObjects(text, context.tree) };
  }
  const file = await context.reader();
  const { version, encoding, floatBits } = file.read('header', HEADER);
  if (!/^(txt|bin|tzip|bzip)\s?$/.test(encoding)) {
    const message = `expected a text or binary DirectX file, found ${JSON.stringify(encoding)}`;
    throw file.fault('header.encoding', message, 'unsupported');
  }
  const body = encoding.endsWith('zip') ? unpack(file) : file;
  const objects = encoding.startsWith('t')
    ? textObjects(decodeText(body.cursor.bytes), body.tree)
    : binaryObjects(body, floatBits === '0064' ? 'f64' : 'f32');
  return { version, objects };
}

/** The objects at the top of an `.x` file of any encoding, as far as they can be read. */
export async function readXObjects(context: DecodeContext) {
  const body = await openBody(context);
  const objects: XObject[] = [];
  try {
    for (const object of body.objects) objects.push(object);
  } catch (error) {
    const hasGeometry = objects.some(({ type }) => type === 'mesh' || type === 'frame');
    if (!hasGeometry || !(error instanceof FormatError)) throw error;
    const message = `the rest of the file could not be read: ${error.message}`;
    context.report('warning', error.code, message, error.site);
  }
  return { version: body.version, objects };
}
