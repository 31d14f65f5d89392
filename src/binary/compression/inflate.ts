import { nativeInflate } from '#platform/native-zlib';
import { Gunzip, Inflate, Unzlib } from 'fflate';
import { FormatError, messageOf } from '../format-error';
import { checkBlockSize, MAX_BLOCK_BYTES } from '../limits';
import { concatBytes } from '../struct/byte-cursor';

export type DeflateWrapping = 'raw' | 'zlib' | 'gzip';

const STREAMS = { raw: Inflate, zlib: Unzlib, gzip: Gunzip };

/** Deflate cannot pack tighter than this, so a larger stated size is a lie. */
const MAX_RATIO = 1032;

/** Data of unknown size is held twice while its pieces are joined. */
const MAX_UNSTATED_BYTES = MAX_BLOCK_BYTES / 4;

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

function* inflateInSteps(packed: Uint8Array, wrapping: DeflateWrapping): Generator<Uint8Array> {
  const inflateNext = createInflater(wrapping);
  for (let at = 0; at < packed.length; at += INFLATE_STEP) {
    const end = at + INFLATE_STEP;
    yield* inflateNext(packed.subarray(at, end), end >= packed.length);
  }
}

function tooLong(limit: number): FormatError {
  return new FormatError(`the data unpacks to more than ${limit} bytes`, {}, 'too-large');
}

/** Unpacks data whose size is not stated, and refuses to produce more than `limit` bytes. */
export function inflateUpTo(
  packed: Uint8Array,
  wrapping: DeflateWrapping,
  limit = MAX_UNSTATED_BYTES,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of inflateInSteps(packed, wrapping)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) throw tooLong(limit);
  }
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

/** Unpacks data that must come to `size` bytes. Any excess is refused, or else left unpacked. */
export function inflate(
  packed: Uint8Array,
  wrapping: DeflateWrapping,
  size: number,
  excess: 'refuse' | 'ignore' = 'refuse',
): Uint8Array {
  checkDeflateRatio(packed.length, size);
  checkBlockSize(size, 'the unpacked data');
  const native = nativeInflate(packed, wrapping, size);
  if (native?.length === size) return native;

  const bytes = new Uint8Array(size);
  let filled = 0;
  for (const chunk of inflateInSteps(packed, wrapping)) {
    bytes.set(chunk.subarray(0, size - filled), filled);
    filled += chunk.length;
    if (filled >= size && excess === 'ignore') return bytes;
    if (filled > size) throw tooLong(size);
  }
  if (filled === size) return bytes;
  throw new FormatError(`expected the data to unpack to ${size} bytes, not ${filled}`);
}
