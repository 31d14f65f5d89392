import { nativeCrc32 } from '#platform/native-zlib';

const SLICES = 8;

/** For each slice, the sum of each byte that as many zeros follow. */
const TABLE = new Int32Array(SLICES * 256);
for (let at = 0; at < TABLE.length; at++) {
  let value = at < 256 ? at : TABLE[at - 256];
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  TABLE[at] = value;
}

/** The sum of a word's four bytes, the last of which `slice` zeros follow. */
function sumOfWord(word: number, slice: number): number {
  return (
    TABLE[(slice + 3) * 256 + (word & 0xff)] ^
    TABLE[(slice + 2) * 256 + ((word >>> 8) & 0xff)] ^
    TABLE[(slice + 1) * 256 + ((word >>> 16) & 0xff)] ^
    TABLE[slice * 256 + (word >>> 24)]
  );
}

/** Slicing by eight, for platforms that have no CRC of their own. */
export function scriptedCrc32(bytes: Uint8Array, previous = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~previous;
  let at = 0;
  for (; at + SLICES <= bytes.length; at += SLICES) {
    crc = sumOfWord(crc ^ view.getInt32(at, true), 4) ^ sumOfWord(view.getInt32(at + 4, true), 0);
  }
  for (; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The CRC-32 of ZIP and PNG. Pass the result so far as `previous` to continue a sum. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  // Node restarts the sum when it is given no bytes.
  const sum = bytes.length > 0 && nativeCrc32 ? nativeCrc32 : scriptedCrc32;
  return sum(bytes, previous >>> 0);
}
