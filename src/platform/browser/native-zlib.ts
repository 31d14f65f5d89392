// Browsers inflate only through asynchronous streams, which most decoders cannot wait for.

export const nativeCrc32 = undefined;

export function nativeInflate(): undefined {
  return undefined;
}

/** Below this size, setting a stream up costs more than it saves. */
const MIN_STREAMED_BYTES = 2 ** 16;
/** A stream unpacks all of a piece at once, so this bounds what a bomb can make. */
const PIECE_BYTES = 2 ** 16;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/**
 * Unpacks raw deflate data of a known size and CRC-32. Wrapped as gzip, both are tested by the
 * browser too. It gives nothing on any fault, which the caller's own inflater then names.
 */
export async function streamInflate(
  packed: Uint8Array,
  size: number,
  crc32: number,
): Promise<Uint8Array | undefined> {
  if (size < MIN_STREAMED_BYTES) return undefined;
  const source = new ReadableStream({
    start(controller) {
      controller.enqueue(GZIP_HEADER);
      for (let at = 0; at < packed.length; at += PIECE_BYTES)
        controller.enqueue(packed.subarray(at, at + PIECE_BYTES));
      controller.enqueue(Uint32Array.of(crc32, size));
      controller.close();
    },
  });
  const reader = source.pipeThrough<Uint8Array>(new DecompressionStream('gzip')).getReader();
  const bytes = new Uint8Array(size);
  let filled = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      // This throws if there is more than was stated.
      bytes.set(next.value, filled);
      filled += next.value.length;
    }
  } catch {
    await reader.cancel().catch(() => undefined);
    return undefined;
  }
  return filled === size ? bytes : undefined;
}
