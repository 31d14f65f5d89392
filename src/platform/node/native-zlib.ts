import { promisify } from 'node:util';
import { crc32, gunzipSync, inflateRaw, inflateRawSync, inflateSync } from 'node:zlib';

const INFLATERS = { raw: inflateRawSync, zlib: inflateSync, gzip: gunzipSync };
const MIN_CHUNK_BYTES = 64;
/** Node cuts buffers below this size from a pool that it shares. */
const POOLED_BYTES = 8192;

export const nativeCrc32: ((bytes: Uint8Array, previous: number) => number) | undefined = crc32;

/** Nothing, if the data is damaged or comes to more than `size` bytes. */
export function nativeInflate(
  packed: Uint8Array,
  wrapping: keyof typeof INFLATERS,
  size: number,
): Uint8Array | undefined {
  const options = { maxOutputLength: size, chunkSize: Math.max(size + 1, MIN_CHUNK_BYTES) };
  try {
    const bytes = INFLATERS[wrapping](packed, options);
    if (bytes.length < POOLED_BYTES) return new Uint8Array(bytes);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch {
    return undefined;
  }
}

/** Below this size, the trip to the thread pool costs more than the work. */
const MIN_POOLED_WORK_BYTES = 2 ** 15;

/** Unpacks raw deflate data on another thread. It gives nothing on any fault. */
export async function fastInflate(packed: Uint8Array, size: number) {
  if (size < MIN_POOLED_WORK_BYTES) return undefined;
  const options = { maxOutputLength: size, chunkSize: size + 1 };
  const bytes = await promisify(inflateRaw)(packed, options).catch(() => undefined);
  if (bytes?.length !== size) return undefined;
  return new Uint8Array(bytes.buffer, bytes.byteOffset, size);
}
