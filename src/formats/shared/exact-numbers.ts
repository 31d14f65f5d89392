import { misfit } from '../../binary/format-error';
import type { ByteSink } from '../../binary/struct/byte-sink';
import type { Field } from '../../binary/struct/field';
import { f32, shortestFloat32 } from '../../binary/struct/scalars';

/** Writes a number, or the digits of one that a double would round. */
export function writeInteger64(sink: ByteSink, value: number | string, isSigned: boolean): void {
  const whole = /^(-?\d+|0x[\da-f]+)$/i.test(String(value)) ? BigInt(value) : undefined;
  if (
    whole === undefined ||
    whole !== (isSigned ? BigInt.asIntN(64, whole) : BigInt.asUintN(64, whole))
  ) {
    throw misfit(`a whole number that fits ${isSigned ? 'an i64' : 'a u64'}`, value);
  }
  const at = sink.claim(8);
  sink.view.setBigUint64(at, whole, true);
}

/** A value that a double would round is given as its digits. */
export const exactI64: Field<number | string> = {
  type: 'i64',
  size: 8,
  read(cursor) {
    const value = cursor.view.getBigInt64(cursor.claim(8), true);
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  },
  write: (sink, value) => writeInteger64(sink, value, true),
  parse: (text) => text.trim(),
  present: (value) => ({ value }),
};

/** Reads as the number that its author typed: 0.1, not 0.10000000149. */
export const decimalF32: Field<number> = {
  ...f32,
  read: (cursor) => shortestFloat32(f32.read(cursor)),
};
