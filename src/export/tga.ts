import type { Pixels } from '../asset/model/image';
import { viewOf } from '../binary/struct/byte-cursor';

const HEADER_SIZE = 18;
const TRUE_COLOR = 2;
const ALPHA_BITS = 8;

/** An uncompressed 32-bit TGA. Its rows run bottom up, since id Tech 3 ignores the origin flag. */
export function encodeTga({ width, height, data }: Pixels): Uint8Array {
  const bytes = new Uint8Array(HEADER_SIZE + data.length);
  bytes[2] = TRUE_COLOR;
  viewOf(bytes).setUint16(12, width, true);
  viewOf(bytes).setUint16(14, height, true);
  bytes.set([32, ALPHA_BITS], 16);
  for (let y = height - 1, to = HEADER_SIZE; y >= 0; y--) {
    for (let from = y * width * 4; from < (y + 1) * width * 4; from += 4) {
      bytes[to++] = data[from + 2];
      bytes[to++] = data[from + 1];
      bytes[to++] = data[from];
      bytes[to++] = data[from + 3];
    }
  }
  return bytes;
}
