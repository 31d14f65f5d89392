import { isAscii } from 'node:buffer';

/** Below this size, a text decoder is as quick. */
const MIN_COPIED_BYTES = 2 ** 16;

/** A long ASCII text, which Node copies several times faster than it decodes UTF-8. */
export function nativeAscii(bytes: Uint8Array): string | undefined {
  if (bytes.length < MIN_COPIED_BYTES || !isAscii(bytes)) return undefined;
  return bytesAsText(bytes);
}

/** Gives each byte a character of its own, so that an index is an offset. */
export function bytesAsText(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}
