import { nativeCrc32 } from '#platform/native-zlib';

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** The CRC-32 of ZIP and PNG. Pass the result so far as `previous` to continue a sum. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  // Node restarts the sum when it is given no bytes.
  if (nativeCrc32 && bytes.length > 0) return nativeCrc32(bytes, previous >>> 0);
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
