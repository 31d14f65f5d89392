import { FormatError } from '../binary/format-error';
import { checkBlockSize } from '../binary/limits';
import { concatBytes } from '../binary/struct/byte-cursor';

/** Bytes that can be read by range: a file, a URL or an entry of an archive. */
export interface ByteSource {
  size: number;
  /** The bytes from `offset`; fewer than `length` only at the end. They must not be changed. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)),
  };
}

/** How many of `length` bytes at `offset` exist in a source of `size` bytes. */
export function availableLength(size: number, offset: number, length: number): number {
  return offset < 0 ? 0 : Math.max(0, Math.min(length, size - offset));
}

export function sliceSource(source: ByteSource, start: number, size: number): ByteSource {
  return {
    size,
    read: (offset, length) => source.read(start + offset, availableLength(size, offset, length)),
  };
}

export function readAll(source: ByteSource): Promise<Uint8Array> {
  checkBlockSize(source.size, 'the file');
  return source.read(0, source.size);
}

const CHUNK_BYTES = 4 * 2 ** 20;

/** The bytes in order, a few megabytes at a time. */
export async function* readChunks(source: ByteSource, start = 0): AsyncGenerator<Uint8Array> {
  for (let offset = start; offset < source.size; offset += CHUNK_BYTES) {
    yield await source.read(offset, CHUNK_BYTES);
  }
}

export async function sameBytes(a: ByteSource, b: ByteSource): Promise<boolean> {
  if (a.size !== b.size) return false;
  let offset = 0;
  for await (const chunk of readChunks(a)) {
    const other = await b.read(offset, chunk.length);
    for (let i = 0; i < chunk.length; i++) if (chunk[i] !== other[i]) return false;
    offset += chunk.length;
  }
  return true;
}

/** A range in chunks. It throws unless all of the range is there. */
export function copyRange(source: ByteSource, offset: number, length: number) {
  if (offset + length <= source.size) return readChunks(sliceSource(source, offset, length));
  throw new FormatError(`expected ${length} bytes, but the file ends before them`, { offset });
}

/**
 * Ranges over a stream that can only be produced from its start. Reading on is cheap; reading
 * backwards starts the stream again.
 */
export function sequentialSource(size: number, start: () => AsyncIterator<Uint8Array>): ByteSource {
  let stream: AsyncIterator<Uint8Array> | undefined;
  let chunk: Uint8Array = new Uint8Array(0);
  let chunkOffset = 0;
  let queue: Promise<unknown> = Promise.resolve();

  async function readInOrder(offset: number, length: number): Promise<Uint8Array> {
    if (!stream || offset < chunkOffset) {
      stream = start();
      chunk = new Uint8Array(0);
      chunkOffset = 0;
    }
    const end = offset + availableLength(size, offset, length);
    const pieces: Uint8Array[] = [];
    for (;;) {
      if (chunkOffset + chunk.length > offset) {
        pieces.push(chunk.subarray(Math.max(0, offset - chunkOffset), end - chunkOffset));
      }
      // At the very end the stream is run out, so that its closing checks are made.
      if (chunkOffset + chunk.length >= end && end < size) break;
      const next = await stream.next();
      if (next.done) break;
      chunkOffset += chunk.length;
      chunk = next.value;
    }
    return concatBytes(pieces);
  }

  return {
    size,
    read(offset, length) {
      const result = queue.then(() => readInOrder(offset, length));
      queue = result.catch(() => (stream = undefined));
      return result;
    },
  };
}
