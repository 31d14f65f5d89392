import { Gunzip, Inflate, Unzlib } from 'fflate';
import { FormatError, messageOf } from '../format-error';
import { checkBlockSize, MAX_BLOCK_BYTES } from '../limits';
import { concatBytes } from '../struct/byte-cursor';

export type DeflateWrapping = 'raw' | 'zlib' | 'gzip';

const STREAMS = { raw: Inflate, zlib: Unzlib, gzip: Gunzip };

/** Deflate cannot pack tighter than this, so a larger stated size is a lie. */
const MAX_RATIO = 1032;

/** Input is fed in pieces so that a bomb is stopped after at most 16 MB too many. */
export const INFLATE_STEP = 16 * 1024;

export function checkDeflateRatio(packedSize: number, size: number): void {
  if (size <= packedSize * MAX_RATIO) return;
  throw new FormatError(`${packedSize} packed bytes cannot unpack to the stated ${size}`);
}

/** Returns a function that takes the next packed bytes and gives what they unpack to. */
export function createInflater(wrapping: DeflateWrapping) {
  let chunks: Uint8Array[] = [];
  const collect = (chunk: Uint8Array) => chunks.push(chunk);
  const stream = new STREAMS[wrapping](collect);
  return (packed: Uint8Array, isLast: boolean): Uint8Array[] => {
    chunks = [];
    try {
      stream.push(packed, isLast);
    } catch (error) {
      throw new FormatError(`expected deflate data, but it is damaged (${messageOf(error)})`);
    }
    return chunks;
  };
}

/** Unpacks data whose size is not stated, and refuses to produce more than `limit` bytes. */
export function inflateUpTo(
  packed: Uint8Array,
  wrapping: DeflateWrapping,
  limit = MAX_BLOCK_BYTES,
): Uint8Array {
  const inflateNext = createInflater(wrapping);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let at = 0; at < packed.length; at += INFLATE_STEP) {
    const end = at + INFLATE_STEP;
    for (const chunk of inflateNext(packed.subarray(at, end), end >= packed.length)) {
      chunks.push(chunk);
      size += chunk.length;
    }
    if (size > limit) {
      throw new FormatError(`the data unpacks to more than ${limit} bytes`, {}, 'too-large');
    }
  }
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

/** Unpacks data that must come to exactly `size` bytes. */
export function inflate(packed: Uint8Array, wrapping: DeflateWrapping, size: number): Uint8Array {
  checkDeflateRatio(packed.length, size);
  checkBlockSize(size, 'the unpacked data');
  const bytes = inflateUpTo(packed, wrapping, size);
  if (bytes.length === size) return bytes;
  throw new FormatError(`expected the data to unpack to ${size} bytes, not ${bytes.length}`);
}
