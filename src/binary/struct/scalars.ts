import { misfit } from '../format-error';
import type { Field } from './field';
import { floatToHalf, halfToFloat } from './half';

type Getter = (view: DataView, index: number) => number;
type Setter = (view: DataView, index: number, value: number) => void;

function scalar(type: string, size: number, get: Getter, set: Setter): Field<number> {
  const isFloat = type.startsWith('f');
  const range = Math.min(2 ** (size * 8), Number.MAX_SAFE_INTEGER + 1);
  const min = type.startsWith('i') ? -range / 2 : 0;
  const expected = isFloat
    ? `a number that an ${type} can hold`
    : `a whole number from ${min} to ${min + range - 1}`;
  return {
    type,
    size,
    read: (cursor) => get(cursor.view, cursor.claim(size)),
    write(sink, value) {
      if (typeof value !== 'number') throw misfit(expected, value);
      const at = sink.claim(size);
      set(sink.view, at, value);
      const stored = get(sink.view, at);
      const fits = isFloat ? Number.isFinite(stored) || !Number.isFinite(value) : stored === value;
      if (!fits) throw misfit(expected, value);
    },
    present: (value) => ({ value }),
  };
}

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Dividing by an exact power rounds as parsing a decimal does, and is many times faster. */
function toDigits(value: number, digits: number): number {
  const scale = EXACT_POWERS[digits - 1 - Math.floor(Math.log10(Math.abs(value)))];
  if (!scale) return Number(value.toPrecision(digits));
  return (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale;
}

/** The shortest decimal that is stored as the same 32 bits: 0.1, not 0.10000000149. */
export function shortestFloat32(value: number): number {
  if (value === 0) return 0;
  for (let digits = 6; digits < 9; digits++) {
    const rounded = toDigits(value, digits);
    if (Math.fround(rounded) === value) return rounded;
  }
  return toDigits(value, 9);
}

// Numbers are little-endian unless their name ends in `be`.
export const u8 = scalar(
  'u8',
  1,
  (view, i) => view.getUint8(i),
  (view, i, value) => view.setUint8(i, value),
);
export const i8 = scalar(
  'i8',
  1,
  (view, i) => view.getInt8(i),
  (view, i, value) => view.setInt8(i, value),
);
export const u16 = scalar(
  'u16',
  2,
  (view, i) => view.getUint16(i, true),
  (view, i, value) => view.setUint16(i, value, true),
);
export const i16 = scalar(
  'i16',
  2,
  (view, i) => view.getInt16(i, true),
  (view, i, value) => view.setInt16(i, value, true),
);
export const u32 = scalar(
  'u32',
  4,
  (view, i) => view.getUint32(i, true),
  (view, i, value) => view.setUint32(i, value, true),
);
export const i32 = scalar(
  'i32',
  4,
  (view, i) => view.getInt32(i, true),
  (view, i, value) => view.setInt32(i, value, true),
);
export const u16be = scalar(
  'u16be',
  2,
  (view, i) => view.getUint16(i),
  (view, i, value) => view.setUint16(i, value),
);
export const u32be = scalar(
  'u32be',
  4,
  (view, i) => view.getUint32(i),
  (view, i, value) => view.setUint32(i, value),
);
export const f16 = scalar(
  'f16',
  2,
  (view, i) => halfToFloat(view.getUint16(i, true)),
  (view, i, value) => view.setUint16(i, floatToHalf(value), true),
);
export const f64 = scalar(
  'f64',
  8,
  (view, i) => view.getFloat64(i, true),
  (view, i, value) => view.setFloat64(i, value, true),
);

export const f32: Field<number> = {
  ...scalar(
    'f32',
    4,
    (view, i) => view.getFloat32(i, true),
    (view, i, value) => view.setFloat32(i, value, true),
  ),
  present: (value) => ({ value: shortestFloat32(value) }),
};

/** A 64-bit size or offset. It is exact up to 2^53, which no file reaches. */
export const u64 = scalar(
  'u64',
  8,
  (view, i) => view.getUint32(i, true) + view.getUint32(i + 4, true) * 2 ** 32,
  (view, i, value) => view.setBigUint64(i, BigInt(Number.isSafeInteger(value) ? value : 0), true),
);
