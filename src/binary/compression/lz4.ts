// The LZ4 packages for JavaScript either check no bounds or need a native or WebAssembly build.
import { FormatError } from '../format-error';
import { ByteCursor } from '../struct/byte-cursor';
import { u32, u8 } from '../struct/scalars';
import { allocateUnpacked, checkUnpackedSize, copyMatch } from './unpacked-size';
import { xxhash32 } from './xxhash32';

export const LZ4_FRAME_MAGIC = 0x184d2204;
const SKIPPABLE_MAGIC = 0x184d2a50;
const MAX_RATIO = 255;
const MIN_MATCH_LENGTH = 4;
const STORED_BLOCK = 0x80000000;
const FrameFlag = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksum: 16 };

/** Unpacks a block to `output` at `start`, and returns where it ends. */
function appendBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let read = 0;
  let written = start;
  const nextByte = () => {
    if (read < block.length) return block[read++];
    throw new FormatError('expected more LZ4 data, but the block ends');
  };
  const lengthFrom = (nibble: number) => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = nextByte();
    return length;
  };
  while (read < block.length) {
    const token = block[read++];
    const literalEnd = written + lengthFrom(token >> 4);
    if (literalEnd > output.length) checkUnpackedSize(literalEnd, output.length);
    while (written < literalEnd) output[written++] = nextByte();
    if (read === block.length) break;
    const distance = nextByte() | (nextByte() << 8);
    const length = lengthFrom(token & 15) + MIN_MATCH_LENGTH;
    copyMatch(output, written, distance, length);
    written += length;
  }
  return written;
}

function checkSum(cursor: ByteCursor, bytes: Uint8Array): void {
  if (u32.read(cursor) === xxhash32(bytes)) return;
  throw new FormatError('the LZ4 data is damaged: its checksum does not match its contents');
}

function appendFrame(cursor: ByteCursor, output: Uint8Array, start: number): number {
  const flags = u8.read(cursor);
  if (flags & FrameFlag.dictionary) {
    throw new FormatError('the LZ4 data needs a dictionary', {}, 'unsupported');
  }
  // The block size, perhaps the content's, and the header's checksum.
  cursor.claim(flags & FrameFlag.contentSize ? 10 : 2);
  let written = start;
  for (let word = u32.read(cursor); word !== 0; word = u32.read(cursor)) {
    const block = cursor.take(word & ~STORED_BLOCK);
    if (word & STORED_BLOCK) {
      if (written + block.length > output.length) checkUnpackedSize(Infinity, output.length);
      output.set(block, written);
      written += block.length;
    } else {
      written = appendBlock(block, output, written);
    }
    if (flags & FrameFlag.blockChecksum) checkSum(cursor, block);
  }
  if (flags & FrameFlag.contentChecksum) checkSum(cursor, output.subarray(start, written));
  return written;
}

/** Unpacks one bare block, which must come to exactly `size` bytes. */
export function unpackLz4Block(packed: Uint8Array, size: number): Uint8Array {
  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  checkUnpackedSize(appendBlock(packed, output, 0), size);
  return output;
}

/** Unpacks frames, which must come to exactly `size` bytes. */
export function unpackLz4Frame(packed: Uint8Array, size: number): Uint8Array {
  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  const cursor = new ByteCursor(packed);
  let written = 0;
  while (written < size && cursor.remaining > 0) {
    const magic = u32.read(cursor);
    if (magic === LZ4_FRAME_MAGIC) written = appendFrame(cursor, output, written);
    else if ((magic & ~15) === SKIPPABLE_MAGIC) cursor.claim(u32.read(cursor));
    else throw new FormatError('expected an LZ4 frame');
  }
  checkUnpackedSize(written, size);
  return output;
}
