import { misfit, underField } from '../format-error';
import type { Rows, TreeNode } from '../tree/tree-node';
import type { ByteCursor } from './byte-cursor';
import { writeElements, writeField } from './encode';
import { describeField, type Field, type ValueOf } from './field';

type Members = Record<string, Field<unknown>>;
export type StructOf<M extends Members> = { [K in keyof M]: ValueOf<M[K]> };

export interface Struct<M extends Members> extends Field<StructOf<M>> {
  /** Where each member begins, for loops that read one member of many records. */
  offsets: Record<keyof M, number>;
}

/** Fields that follow one another with no padding. A `name` member labels the record. */
export function struct<M extends Members>(type: string, members: M): Struct<M> {
  const names = Object.keys(members);
  const fields = Object.values(members);
  const nameField = members.name as Field<unknown> | undefined;
  const offsets: Record<string, number> = {};
  let size = 0;
  for (const [i, name] of names.entries()) {
    offsets[name] = size;
    size += fields[i].size;
  }

  function describeMembers(cursor: ByteCursor): TreeNode[] {
    const start = cursor.offset;
    const nodes: TreeNode[] = [];
    for (const [i, name] of names.entries()) {
      const { node } = describeField(name, fields[i], cursor, start);
      nodes.push(node);
      if (node.fault) break;
    }
    return nodes;
  }

  return {
    type,
    size,
    offsets: offsets as Struct<M>['offsets'],
    variable: fields.some((field) => field.variable),
    read(cursor) {
      const record: Record<string, unknown> = {};
      let i = 0;
      try {
        for (; i < names.length; i++) record[names[i]] = fields[i].read(cursor);
      } catch (error) {
        throw underField(error, names[i]);
      }
      return record as StructOf<M>;
    },
    write(sink, record) {
      let i = 0;
      try {
        for (; i < names.length; i++) writeField(sink, fields[i], record[names[i]]);
      } catch (error) {
        throw underField(error, names[i]);
      }
    },
    present(record, offset) {
      const shown = nameField?.present?.(record.name, offset);
      return { meaning: typeof shown?.value === 'string' ? shown.value : shown?.meaning };
    },
    expand: (cursor) => ({ fields: () => describeMembers(cursor.fork()) }),
  };
}

/** As in C, the outermost count comes first: 100 vectors are `f32[100][3]`. */
export function arrayType(elementType: string, count: number): string {
  const end = elementType.indexOf('[');
  if (end < 0) return `${elementType}[${count}]`;
  return `${elementType.slice(0, end)}[${count}]${elementType.slice(end)}`;
}

/** A few numbers that show as one value: a vector, a quaternion or a matrix. */
export function vector(
  element: Field<number>,
  length: number,
  lineLength?: number,
): Field<number[]> {
  return {
    type: `${element.type}[${length}]`,
    size: element.size * length,
    read(cursor) {
      if (!cursor.has(element.size * length)) throw cursor.shortage(element.size * length);
      const values = new Array<number>(length);
      for (let i = 0; i < length; i++) values[i] = element.read(cursor);
      return values;
    },
    write: (sink, values) => writeElements(sink, element, length, values),
    present: (values, offset) => ({
      value: values.map((value) => Number(element.present?.(value, offset).value ?? value)),
      lineLength,
    }),
  };
}

/** Bytes with no inner structure. The value is a view of the file, not a copy. */
export function rawBytes(size: number): Field<Uint8Array> {
  return {
    type: `bytes[${size}]`,
    size,
    read: (cursor) => cursor.take(size),
    write(sink, bytes) {
      if (!(bytes instanceof Uint8Array) || bytes.length !== size)
        throw misfit(`${size} bytes`, bytes);
      sink.append(bytes);
    },
    present: (bytes) => ({ meaning: previewBytes(bytes) }),
  };
}

const PREVIEW_BYTES = 12;

export function previewBytes(bytes: Uint8Array): string {
  const shown = Array.from(bytes.subarray(0, PREVIEW_BYTES), (byte) =>
    byte.toString(16).toUpperCase().padStart(2, '0'),
  );
  return shown.join(' ') + (bytes.length > PREVIEW_BYTES ? ' …' : '');
}

/** The rows of `count` fixed-size elements at `cursor`, as far as they begin inside the data. */
export function strideRows(
  element: Field<unknown>,
  count: number,
  cursor: ByteCursor,
  bulk = false,
): Rows {
  const start = cursor.offset;
  const fitting = cursor.has(0) ? Math.ceil(cursor.remaining / Math.max(element.size, 1)) : 0;
  return {
    count: Math.max(0, Math.min(count, fitting)),
    stride: element.size,
    bulk,
    at: (i) => describeField(String(i), element, cursor.fork(start + i * element.size)).node,
  };
}

/** Throws unless `count` elements of at least `size` bytes can follow `cursor`. */
export function checkRoom(cursor: ByteCursor, count: number, size: number): void {
  if (count === 0) return;
  const length = count * Math.max(size, 1);
  if (Number.isInteger(count) && cursor.has(length)) return;
  throw cursor.shortage(length, `${count} records of ${size} bytes`);
}

/** Reads `count` elements in a row. A fault names its element, below `path`. */
export function readElements<T>(element: Field<T>, count: number, cursor: ByteCursor, path = '') {
  const values: T[] = [];
  try {
    while (values.length < count) values.push(element.read(cursor));
  } catch (error) {
    throw underField(error, `${path}[${values.length}]`);
  }
  return values;
}

/** A fixed number of fixed-size elements, as a field of a struct or a row of an array. */
export function arrayOf<T>(element: Field<T>, count: number, bulk = false): Field<T[]> {
  return {
    type: arrayType(element.type, count),
    size: element.size * count,
    read(cursor) {
      checkRoom(cursor, count, element.size);
      return readElements(element, count, cursor);
    },
    write: (sink, values) => writeElements(sink, element, count, values),
    expand: (cursor) => ({ rows: strideRows(element, count, cursor, bulk) }),
  };
}
