import { misfit } from '../../binary/format-error';
import type { ByteCursor } from '../../binary/struct/byte-cursor';
import type { StoredValue } from '../../binary/struct/codec';
import { writeField } from '../../binary/struct/encode';
import type { Field } from '../../binary/struct/field';
import { f32, f64, i16, i32, i8, u32, u8 } from '../../binary/struct/scalars';
import { decodeName } from '../../binary/text/text-decoding';
import { encodeText } from '../../binary/text/text-encoding';
import { exactI64 } from '../shared/exact-numbers';

/** The binary form's values, by the letter that precedes each. */
export const SCALARS = new Map<string, Field<number | string>>([
  ['Y', i16],
  ['I', i32],
  ['L', exactI64],
  ['F', f32],
  ['D', f64],
  ['Z', i8],
  ['B', u8],
]);

const countedText: Field<string> = {
  type: 'string',
  size: u32.size,
  variable: true,
  read: (cursor) => decodeName(cursor.take(u32.read(cursor))),
  write(sink, text) {
    const bytes = encodeText(text);
    writeField(sink, u32, bytes.length);
    sink.append(bytes);
  },
};

/** Numbers in a row, each after the letter of its type. */
function letteredNumbers(letters: string[], fields: Field<number | string>[]): Field<number[]> {
  return {
    type: 'numbers',
    size: fields.reduce((sum, { size }) => sum + 1 + size, 0),
    read: (cursor) =>
      fields.map((field) => {
        cursor.claim(1);
        return Number(field.read(cursor));
      }),
    write(sink, values) {
      if (values.length !== fields.length) throw misfit(`${fields.length} values`, values);
      fields.forEach((field, i) => {
        writeField(sink, u8, letters[i].charCodeAt(0));
        writeField(sink, field, values[i]);
      });
    },
  };
}

/** A record's one value, or the numbers at its end: those of a property follow its name and type. */
function lastValues(cursor: ByteCursor, count: number): StoredValue | undefined {
  const values: (StoredValue & { letter: string; field: Field<number | string> })[] = [];
  while (values.length < count) {
    const letter = String.fromCharCode(u8.read(cursor));
    const field = letter === 'S' ? countedText : SCALARS.get(letter);
    if (!field) return undefined;
    values.push({ letter, field, offset: cursor.offset });
    field.read(cursor);
  }
  const numbers = values.slice(values.findLastIndex(({ letter }) => letter === 'S') + 1);
  if (numbers.length < 2) return values.at(-1);
  const field = letteredNumbers(
    numbers.map(({ letter }) => letter),
    numbers.map((value) => value.field),
  );
  return { field, offset: numbers[0].offset - 1 };
}

/** What edits the `count` values that begin at `offset`. */
export function valuesField(offset: number, count: number): Field<unknown> {
  return { ...countedText, storage: (cursor) => lastValues(cursor.fork(offset), count) };
}
