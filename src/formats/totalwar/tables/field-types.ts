import type { Cell } from '../../../asset/model/table';
import { misfit } from '../../../binary/format-error';
import { writeField } from '../../../binary/struct/encode';
import type { Field } from '../../../binary/struct/field';
import { parseValue } from '../../../binary/struct/parse-value';
import { f64, i16, i32, u32 } from '../../../binary/struct/scalars';
import { decimalF32, exactI64 } from '../../shared/exact-numbers';
import { bool, str16, str8 } from '../fields';

/** Gives the end of the value at `at` without decoding it. What cannot be one ends at infinity. */
export type Skip = (bytes: Uint8Array, at: number) => number;

export interface FieldType {
  field: Field<Cell>;
  skip: Skip;
}

function fixed(field: Field<Cell>): FieldType {
  return { field, skip: (_, at) => at + field.size };
}

function text(field: Field<string>, unit: number): FieldType {
  return {
    field,
    skip: (bytes, at) =>
      at + 2 > bytes.length ? Infinity : at + 2 + (bytes[at] | (bytes[at + 1] << 8)) * unit,
  };
}

const skipFlag: Skip = (bytes, at) => (bytes[at] <= 1 ? at + 1 : Infinity);

/** A flag comes first. Without it, text is left out, but a number still takes its bytes. */
function optional({ field, skip }: FieldType): FieldType {
  const isAlwaysStored = !field.variable;
  return {
    field: {
      type: `optional ${field.type}`,
      size: 1,
      variable: true,
      read(cursor) {
        if (bool.read(cursor)) return field.read(cursor);
        if (isAlwaysStored) cursor.claim(field.size);
        return null;
      },
      write(sink, value) {
        writeField(sink, bool, value !== null);
        if (value !== null) writeField(sink, field, value);
        else if (isAlwaysStored) sink.claim(field.size);
      },
      parse: (text) => (text === '' ? null : parseValue(field, isAlwaysStored ? 0 : '', text)),
      present: (value) => (value === null ? { meaning: 'none' } : { value }),
    },
    skip(bytes, at) {
      const next = skipFlag(bytes, at);
      return bytes[at] === 1 || isAlwaysStored ? skip(bytes, next) : next;
    },
  };
}

export function hexColor(rgb: number): string {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;
}

export function parseHexColor(text: string): number {
  if (!/^#?[\da-f]{6}$/i.test(text)) throw misfit('a colour as #rrggbb', text);
  return parseInt(text.slice(-6), 16);
}

const color: Field<string> = {
  type: 'rgb',
  size: u32.size,
  read: (cursor) => hexColor(u32.read(cursor)),
  write: (sink, text) => writeField(sink, u32, parseHexColor(text)),
  present: (value) => ({
    value,
    color: [1, 3, 5].map((at) => parseInt(value.slice(at, at + 2), 16) / 255),
  }),
};

export const FIELD_TYPES = new Map<string, FieldType>([
  ['Boolean', { field: bool, skip: skipFlag }],
  ['I16', fixed(i16)],
  ['I32', fixed(i32)],
  ['I64', fixed(exactI64)],
  ['F32', fixed(decimalF32)],
  ['F64', fixed(f64)],
  ['ColourRGB', fixed(color)],
  ['StringU8', text(str8, 1)],
  ['StringU16', text(str16, 2)],
  ['OptionalI16', optional(fixed(i16))],
  ['OptionalI32', optional(fixed(i32))],
  ['OptionalI64', optional(fixed(exactI64))],
  ['OptionalStringU8', optional(text(str8, 1))],
  ['OptionalStringU16', optional(text(str16, 2))],
]);
