import type { Field } from './field';
import { halfToFloat } from './half';

function scalar(
  type: string,
  size: number,
  get: (view: DataView, index: number) => number,
): Field<number> {
  return {
    type,
    size,
    read: (cursor) => get(cursor.view, cursor.claim(size)),
    present: (value) => ({ value }),
  };
}

/** The shortest decimal that is stored as the same 32 bits: 0.1, not 0.10000000149. */
export function shortestFloat32(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

// Numbers are little-endian unless their name ends in `be`.
export const u8 = scalar('u8', 1, (view, i) => view.getUint8(i));
export const i8 = scalar('i8', 1, (view, i) => view.getInt8(i));
export const u16 = scalar('u16', 2, (view, i) => view.getUint16(i, true));
export const i16 = scalar('i16', 2, (view, i) => view.getInt16(i, true));
export const u32 = scalar('u32', 4, (view, i) => view.getUint32(i, true));
export const i32 = scalar('i32', 4, (view, i) => view.getInt32(i, true));
export const u16be = scalar('u16be', 2, (view, i) => view.getUint16(i));
export const u32be = scalar('u32be', 4, (view, i) => view.getUint32(i));
export const f16 = scalar('f16', 2, (view, i) => halfToFloat(view.getUint16(i, true)));
export const f64 = scalar('f64', 8, (view, i) => view.getFloat64(i, true));

export const f32: Field<number> = {
  ...scalar('f32', 4, (view, i) => view.getFloat32(i, true)),
  present: (value) => ({ value: shortestFloat32(value) }),
};

/** A 64-bit size or offset. It is exact up to 2^53, which no file reaches. */
export const u64 = scalar(
  'u64',
  8,
  (view, i) => view.getUint32(i, true) + view.getUint32(i + 4, true) * 2 ** 32,
);
