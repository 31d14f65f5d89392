import { checked, countOf } from '../../../binary/struct/annotations';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i32 } from '../../../binary/struct/scalars';
import { decodeUpToNul, fixedString } from '../../../binary/struct/strings';
import type { DecodeContext } from '../../format';
import { GBK } from '../conventions';
import type { Mention } from '../game-paths';

export const count = countOf(i32);
/** Row vectors with the translation last, which is the memory order of a GL matrix. */
export const matrix = vector(f32, 16, 4);

/** A byte count, then that much text. */
export const text: Field<string> = {
  type: 'string',
  size: count.size,
  variable: true,
  read: (cursor) => decodeUpToNul(cursor.take(count.read(cursor)), GBK),
  storage(cursor) {
    const field = fixedString(count.read(cursor), GBK);
    return { field, offset: cursor.offset };
  },
  present: (value) => ({ value }),
};

export function magic(expected: string): Field<string> {
  return checked(fixedString(4), `"${expected}"`, (found) => found === expected);
}

/** A reader past the prefix that most engine files have. */
export async function engineReader(context: DecodeContext): Promise<RecordReader> {
  const reader = await context.reader();
  if (startsWith(reader.cursor.bytes, 'MOXB')) reader.read('prefix', fixedString(4));
  return reader;
}

export function mentions(values: string[], arrayPath: string): Mention[] {
  return values.map((value, index) => ({ value, path: `${arrayPath}[${index}]` }));
}

/** Keeps the bytes whose layout is not known in the tree. */
export function readRest(reader: RecordReader): void {
  if (reader.remaining > 0) reader.bytes('unread', reader.remaining);
}
