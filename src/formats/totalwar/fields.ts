import { struct, vector } from '../../binary/struct/composites';
import type { Field } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { f32, u16, u32, u8 } from '../../binary/struct/scalars';
import { decodeName } from '../../binary/text/text-decoding';

const UTF16 = new TextDecoder('utf-16le', { ignoreBOM: true });

function countedText(
  type: string,
  unit: number,
  decode: (bytes: Uint8Array) => string,
): Field<string> {
  return {
    type,
    size: 2,
    variable: true,
    read: (cursor) => decode(cursor.take(u16.read(cursor) * unit)),
    present: (value) => ({ value }),
  };
}

export const str8 = countedText('str8', 1, decodeName);
export const str16 = countedText('str16', 2, (bytes) => UTF16.decode(bytes));

export const bool: Field<boolean> = {
  type: 'bool',
  size: 1,
  read: (cursor) => u8.read(cursor) !== 0,
  present: (value) => ({ value }),
};

export const vec2 = vector(f32, 2);
export const vec3 = vector(f32, 3);
export const Box = struct('Box', { min: vec3, max: vec3 });

/** Reads a 32-bit count, as `<name>Count`, and then that many elements. */
export function countedArray<T>(reader: RecordReader, name: string, element: Field<T>): T[] {
  return reader.array(name, element, reader.read(`${name}Count`, u32));
}

/** The same for records that only code can describe. */
export function countedList<T>(
  reader: RecordReader,
  name: string,
  readRow: (row: RecordReader, index: number) => T,
): T[] {
  return reader.list(name, reader.read(`${name}Count`, u32), readRow, u32.size);
}
