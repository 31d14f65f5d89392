// Every MPQ scrambles its tables with this one public hash and cipher.
import { viewOf } from '../../../binary/struct/byte-cursor';

export const HashKind = { slot: 0, nameA: 1, nameB: 2, key: 3 };
const CIPHER_ROW = 4 * 256;

const TABLE = new Uint32Array(5 * 256);
for (let byte = 0, seed = 0x100001; byte < 256; byte++) {
  for (let half = 0; half < 10; half++) {
    seed = (seed * 125 + 3) % 0x2aaaab;
    const at = (half >> 1) * 256 + byte;
    TABLE[at] = (TABLE[at] << 16) | (seed & 0xffff);
  }
}

/** Letters count as capitals, and slashes as backslashes. */
export function hashName(name: Uint8Array, kind: number): number {
  let [hash, carry] = [0x7fed7fed, 0xeeeeeeee];
  for (const stored of name) {
    const byte = stored === 47 ? 92 : stored >= 97 && stored <= 122 ? stored - 32 : stored;
    hash = TABLE[kind * 256 + byte] ^ (hash + carry);
    carry = (byte + hash + carry + (carry << 5) + 3) | 0;
  }
  return hash >>> 0;
}

/** A copy. Bytes after the last whole word are stored as they are. */
export function unscramble(stored: Uint8Array, firstKey: number): Uint8Array {
  const bytes = new Uint8Array(stored);
  const view = viewOf(bytes);
  for (let at = 0, key = firstKey, carry = 0xeeeeeeee; at + 4 <= bytes.length; at += 4) {
    carry = (carry + TABLE[CIPHER_ROW + (key & 0xff)]) | 0;
    const word = view.getInt32(at, true) ^ (key + carry);
    view.setInt32(at, word, true);
    key = ((~key << 21) + 0x11111111) | (key >>> 11);
    carry = (word + carry + (carry << 5) + 3) | 0;
  }
  return bytes;
}
