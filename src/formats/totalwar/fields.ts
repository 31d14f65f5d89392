import { struct, vector } from '../../binary/struct/composites';
import { writeField } from '../../binary/struct/encode';
import type { Field } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { f32, u16, u32, u8 } from '../../binary/struct/scalars';
import { decodeName } from '../../binary/text/text-decoding';
import { encodeText } from '../../binary/text/text-encoding';

const UTF16 = new TextDecoder('utf-16le', { ignoreBOM: true });

function countedText(type: string, unit: 1 | 2): Field<string> {
  const decode = (bytes: Uint8Array) => (unit === 1 ? decodeName(bytes) : UTF16.decode(bytes));
  return {
    type,
    size: 2,
    variable: true,
    read: (cursor) => decode(cursor.take(u16.read(cursor) * unit)),
    write(sink, text) {
      const bytes = encodeText(text, unit === 1 ? 'utf-8' : 'utf-16le');
      writeField(sink, u16, bytes.length / unit);
      sink.append(bytes);
    },
    present: (value) => ({ value }),
  };
}

export const str8 = countedText('str8', 1);
export const str16 = countedText('str16', 2);

export const bool: Field<boolean> = {
  type: 'bool',
  size: 1,
  read: (cursor) => u8.read(cursor) !== 0,
  write: (sink, value) => writeField(sink, u8, Number(value)),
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
