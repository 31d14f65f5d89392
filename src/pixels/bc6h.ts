import { halfToFloat } from '../binary/struct/half';
import type { BlockDecoder } from './bc1-to-bc5';
import { BlockBits } from './block-bits';
import { interpolate, isAnchor, subsetOf, WEIGHTS } from './bptc-tables';

/**
 * The order of each mode's endpoint bits, by mode code. `g2:4` is bit 4 of endpoint 2's green,
 * and `r0:0-9` is bits 0 to 9 of endpoint 0's red, in that order.
 */
const BIT_ORDERS: Record<number, string> = {
  0: 'g2:4 b2:4 b3:4 r0:0-9 g0:0-9 b0:0-9 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  1: 'g2:5 g3:4-5 r0:0-6 b3:0-1 b2:4 g0:0-6 b2:5 b3:2 g2:4 b0:0-6 b3:3 b3:5-4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5',
  2: 'r0:0-9 g0:0-9 b0:0-9 r1:0-4 r0:10 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  6: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:10 g3:4 g2:0-3 g1:0-4 g0:10 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-3 b3:0 b3:2 r3:0-3 g2:4 b3:3',
  10: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:10 b2:4 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-4 b0:10 b2:0-3 r2:0-3 b3:1-2 r3:0-3 b3:4-3',
  14: 'r0:0-8 b2:4 g0:0-8 g2:4 b0:0-8 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  18: 'r0:0-7 g3:4 b2:4 g0:0-7 b3:2 g2:4 b0:0-7 b3:3-4 r1:0-5 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-5 r3:0-5',
  22: 'r0:0-7 b3:0 b2:4 g0:0-7 g2:5-4 b0:0-7 g3:5 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-5 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  26: 'r0:0-7 b3:1 b2:4 g0:0-7 b2:5 g2:4 b0:0-7 b3:5-4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-5 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  30: 'r0:0-5 g3:4 b3:0-1 b2:4 g0:0-5 g2:5 b2:5 b3:2 g2:4 b0:0-5 g3:5 b3:3 b3:5-4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5',
  3: 'r0:0-9 g0:0-9 b0:0-9 r1:0-9 g1:0-9 b1:0-9',
  7: 'r0:0-9 g0:0-9 b0:0-9 r1:0-8 r0:10 g1:0-8 g0:10 b1:0-8 b0:10',
  11: 'r0:0-9 g0:0-9 b0:0-9 r1:0-7 r0:11-10 g1:0-7 g0:11-10 b1:0-7 b0:11-10',
  15: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:15-10 g1:0-3 g0:15-10 b1:0-3 b0:15-10',
};

interface Mode {
  /** For each stored bit, the endpoint channel that it belongs to and its place there. */
  bits: { slot: number; place: number }[];
  /** The width of each endpoint channel. One narrower than endpoint 0 is a difference from it. */
  widths: number[];
}

function parseMode(order: string): Mode {
  const mode: Mode = { bits: [], widths: [] };
  for (const run of order.split(' ')) {
    const slot = Number(run[1]) * 3 + 'rgb'.indexOf(run[0]);
    const [from, to = from] = run.slice(3).split('-').map(Number);
    for (let i = 0; i <= Math.abs(to - from); i++) {
      mode.bits.push({ slot, place: from + i * Math.sign(to - from) });
    }
    mode.widths[slot] = Math.max(mode.widths[slot] ?? 0, from + 1, to + 1);
  }
  return mode;
}

const MODES = new Map(Object.entries(BIT_ORDERS).map(([code, order]) => [+code, parseMode(order)]));

function signExtend(value: number, width: number): number {
  return (value << (32 - width)) >> (32 - width);
}

function unquantize(value: number, width: number, signed: boolean): number {
  const magnitudeBits = signed ? width - 1 : width;
  if (magnitudeBits >= 15 || value === 0) return value;
  const full = signed ? 0x7fff : 0xffff;
  const magnitude = Math.abs(value);
  if (magnitude >= (1 << magnitudeBits) - 1) return Math.sign(value) * full;
  return Math.sign(value) * ((magnitude * (full + 1) + (full + 1) / 2) >> magnitudeBits);
}

function readEndpoints(bits: BlockBits, mode: Mode, signed: boolean, out: Int32Array): void {
  out.fill(0);
  for (const { slot, place } of mode.bits) out[slot] |= bits.read(1) << place;
  const width = mode.widths[0];
  // Backwards, so that differences are added to endpoint 0 before it is unquantised.
  for (let slot = mode.widths.length - 1; slot >= 0; slot--) {
    let value = out[slot];
    if (mode.widths[slot] < width) {
      value = (out[slot % 3] + signExtend(value, mode.widths[slot])) & ((1 << width) - 1);
    }
    out[slot] = unquantize(signed ? signExtend(value, width) : value, width, signed);
  }
}

function toFloat(value: number, signed: boolean): number {
  if (!signed) return halfToFloat((value * 31) >> 6);
  return Math.sign(value) * halfToFloat((Math.abs(value) * 31) >> 5);
}

export function bc6hDecoder(data: Uint8Array, signed: boolean): BlockDecoder<Float32Array> {
  const bits = new BlockBits(data);
  const endpoints = new Int32Array(12);
  return (at, texels) => {
    bits.begin(at);
    const shortCode = bits.read(2);
    const mode = MODES.get(shortCode < 2 ? shortCode : shortCode | (bits.read(3) << 2));
    for (let i = 0; i < 64; i++) texels[i] = i % 4 === 3 ? 1 : 0;
    if (!mode) return;

    readEndpoints(bits, mode, signed, endpoints);
    const subsets = mode.widths.length / 6;
    const partition = subsets === 2 ? bits.read(5) : 0;
    const width = subsets === 2 ? 3 : 4;
    for (let texel = 0; texel < 16; texel++) {
      const index = bits.read(isAnchor(subsets, partition, texel) ? width - 1 : width);
      const low = subsetOf(subsets, partition, texel) * 6;
      for (let c = 0; c < 3; c++) {
        const value = interpolate(
          endpoints[low + c],
          endpoints[low + 3 + c],
          WEIGHTS[width][index],
        );
        texels[texel * 4 + c] = toFloat(value, signed);
      }
    }
  };
}
