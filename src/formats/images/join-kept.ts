import { concatBytes } from '../../binary/struct/byte-cursor';

/** Joins pieces of `file`. If none of it is left out, no copy is made. */
export function joinKept(file: Uint8Array, pieces: Uint8Array[]): Uint8Array {
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  const isWhole = size === file.length && pieces.every(({ buffer }) => buffer === file.buffer);
  return isWhole ? file : concatBytes(pieces);
}
