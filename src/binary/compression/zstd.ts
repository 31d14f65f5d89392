import { Decompress } from 'fzstd';
import { FormatError, messageOf } from '../format-error';
import { viewOf } from '../struct/byte-cursor';
import { allocateUnpacked, checkUnpackedSize } from './unpacked-size';

/** A block of 4 bytes can stand for 128 KB of one value. */
const MAX_RATIO = 2 ** 15;
/** The most that the reference decoder grants unasked. */
const USUAL_WINDOW = 2 ** 27;
const SINGLE_SEGMENT = 0x20;

/** The library allocates the window that the frame's header asks for, so that is checked first. */
function windowSize(packed: Uint8Array): number {
  const flags = packed[4];
  if (!(flags & SINGLE_SEGMENT)) return 2 ** (10 + (packed[5] >> 3));
  const sizeAt = 5 + [0, 1, 2, 4][flags & 3];
  const isWide = flags >> 6 >= 2 && sizeAt + 4 <= packed.length;
  return isWide ? viewOf(packed).getUint32(sizeAt, true) : 0;
}

/** Unpacks Zstandard frames, which must come to exactly `size` bytes. */
export function unpackZstd(packed: Uint8Array, size: number): Uint8Array {
  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  if (windowSize(packed) > Math.max(size, USUAL_WINDOW)) {
    throw new FormatError('the zstd data asks for a window far beyond its size', {}, 'too-large');
  }
  let written = 0;
  const stream = new Decompress((chunk) => {
    if (written + chunk.length > size) checkUnpackedSize(Infinity, size);
    output.set(chunk, written);
    written += chunk.length;
  });
  try {
    stream.push(packed, true);
  } catch (error) {
    if (error instanceof FormatError) throw error;
    throw new FormatError(`expected zstd data, but it is damaged (${messageOf(error)})`);
  }
  checkUnpackedSize(written, size);
  return output;
}
