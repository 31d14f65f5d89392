import type { Field } from '../../binary/struct/field';
import { f32, shortestFloat32 } from '../../binary/struct/scalars';

/** A value that a double would round is given as its digits. */
export const exactI64: Field<number | string> = {
  type: 'i64',
  size: 8,
  read(cursor) {
    const value = cursor.view.getBigInt64(cursor.claim(8), true);
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  },
  present: (value) => ({ value }),
};

/** Reads as the number that its author typed: 0.1, not 0.10000000149. */
export const decimalF32: Field<number> = {
  ...f32,
  read: (cursor) => shortestFloat32(f32.read(cursor)),
};
