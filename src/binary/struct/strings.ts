import { FormatError, misfit } from '../format-error';
import { decodeName } from '../text/text-decoding';
import { encodeText } from '../text/text-encoding';
import type { ByteSink } from './byte-sink';
import type { Field } from './field';

/** Up to this length, a loop makes a string sooner than a text decoder does. */
const SHORT_TEXT = 128;

/** The text up to the first NUL of `length` bytes at `start`. Names often have junk after it. */
export function decodeTextAt(bytes: Uint8Array, start: number, length: number, encoding?: string) {
  const limit = Math.min(start + length, bytes.length);
  let end = start;
  let allBits = 0;
  for (; end < limit && bytes[end] !== 0; end++) allBits |= bytes[end];
  if (allBits >= 0x80 || end - start > SHORT_TEXT) {
    return decodeName(bytes.subarray(start, end), encoding);
  }
  const codes = new Array<number>(end - start);
  for (let i = 0; i < codes.length; i++) codes[i] = bytes[start + i];
  return String.fromCharCode.apply(null, codes);
}

export function decodeUpToNul(bytes: Uint8Array, encoding?: string): string {
  return decodeTextAt(bytes, 0, bytes.length, encoding);
}

/** Writes text into `size` bytes, and fills the rest with zeros. */
export function writePadded(sink: ByteSink, text: string, size: number, encoding?: string): void {
  const bytes = encodeText(text, encoding);
  if (text.includes('\0')) throw misfit('text without a NUL', text);
  if (bytes.length > size) throw misfit(`text of at most ${size} bytes`, bytes.length);
  sink.overwrite(sink.claim(size), bytes);
}

/** Text in a field of `size` bytes. Without `encoding`: UTF-8 if it is valid, else Windows-1252. */
export function fixedString(size: number, encoding?: string): Field<string> {
  return {
    type: `char[${size}]`,
    size,
    read: (cursor) => decodeTextAt(cursor.bytes, cursor.claim(size), size, encoding),
    write: (sink, text) => writePadded(sink, text, size, encoding),
    present: (value) => ({ value }),
  };
}

/** Text that ends with a NUL. */
export function cString(encoding?: string): Field<string> {
  return {
    type: 'string',
    size: 1,
    variable: true,
    read(cursor) {
      const start = cursor.claim(0);
      const end = cursor.bytes.indexOf(0, start);
      if (end < 0) {
        throw new FormatError('expected text that ends with a NUL', { offset: cursor.offset });
      }
      return decodeUpToNul(cursor.take(end - start + 1), encoding);
    },
    write: (sink, text) => writePadded(sink, text, encodeText(text, encoding).length + 1, encoding),
    present: (value) => ({ value }),
  };
}
