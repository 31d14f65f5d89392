import type { Field } from './field';
import { FormatError } from './format-error';
import { decodeName } from './text-decoding';

/** The text before the first NUL. Names in fixed fields often have junk after it. */
export function decodeUpToNul(bytes: Uint8Array, encoding?: string): string {
  const end = bytes.indexOf(0);
  return decodeName(end < 0 ? bytes : bytes.subarray(0, end), encoding);
}

/** Text in a field of `size` bytes. Without `encoding`: UTF-8 if it is valid, else Windows-1252. */
export function fixedString(size: number, encoding?: string): Field<string> {
  return {
    type: `char[${size}]`,
    size,
    read: (cursor) => decodeUpToNul(cursor.take(size), encoding),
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
    present: (value) => ({ value }),
  };
}
