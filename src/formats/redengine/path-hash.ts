import type { Field } from '../../binary/struct/field';

const hex32 = (value: number) => (value >>> 0).toString(16).padStart(8, '0');

/** FNV-1a 64 of a depot path, in hexadecimal. It works in halves, since BigInt is far slower. */
export function hashPath(path: string): string {
  const folded = path.toLowerCase().replaceAll('/', '\\');
  let high = 0xcbf29ce4;
  let low = 0x84222325;
  for (let i = 0; i < folded.length; i++) {
    low = (low ^ (folded.charCodeAt(i) & 0xff)) >>> 0;
    // The prime is 2^40 + 0x1b3.
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) | 0;
    low = product >>> 0;
  }
  return hex32(high) + hex32(low);
}

/** WolvenKit writes hashes in decimal. */
export function hashFromDecimal(digits: string): string {
  return BigInt(digits).toString(16).padStart(16, '0');
}

export const pathHash: Field<string> = {
  type: 'path hash',
  size: 8,
  read(cursor) {
    const at = cursor.claim(8);
    return hex32(cursor.view.getUint32(at + 4, true)) + hex32(cursor.view.getUint32(at, true));
  },
  present: (value) => ({ value }),
};

/** The folder of an archive's entries that have only a hash, which is then their name. */
export const UNNAMED_FOLDER = 'unnamed';
