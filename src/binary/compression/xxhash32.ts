// Reference: https://github.com/Cyan4973/xxHash/blob/dev/doc/xxhash_spec.md
import { viewOf } from '../struct/byte-cursor';

const [P1, P2, P3, P4, P5] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];

function rotate(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

/** The checksum of LZ4 frames. */
export function xxhash32(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const lanes = Int32Array.of(P1 + P2, P2, 0, -P1);
  const stripesEnd = bytes.length - (bytes.length % 16);
  let at = 0;
  for (; at < stripesEnd; at += 4) {
    const lane = (at >> 2) & 3;
    const mixed = lanes[lane] + Math.imul(view.getInt32(at, true), P2);
    lanes[lane] = Math.imul(rotate(mixed, 13), P1);
  }
  const merged = [1, 7, 12, 18].reduce((sum, bits, lane) => sum + rotate(lanes[lane], bits), 0);
  let hash = (stripesEnd > 0 ? merged : P5) + bytes.length;
  for (; at + 4 <= bytes.length; at += 4) {
    hash = Math.imul(rotate(hash + Math.imul(view.getInt32(at, true), P3), 17), P4);
  }
  for (; at < bytes.length; at++) hash = Math.imul(rotate(hash + Math.imul(bytes[at], P5), 11), P1);
  hash = Math.imul(hash ^ (hash >>> 15), P2);
  hash = Math.imul(hash ^ (hash >>> 13), P3);
  return (hash ^ (hash >>> 16)) >>> 0;
}
