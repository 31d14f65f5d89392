import type { ByteCursor } from './byte-cursor';
import { describeField, type Field, type ValueOf } from './field';
import { underField } from './format-error';
import type { Rows, TreeNode } from './tree-node';

type Members = Record<string, Field<unknown>>;
export type StructOf<M extends Members> = { [K in keyof M]: ValueOf<M[K]> };

/** Fields that follow one another with no padding. A `name` member labels the record. */
export function struct<M extends Members>(type: string, members: M): Field<StructOf<M>> {
  const entries = Object.entries(members);
  const nameField = members.name as Field<unknown> | undefined;

  function describeMembers(cursor: ByteCursor): TreeNode[] {
    const start = cursor.offset;
    const nodes: TreeNode[] = [];
    for (const [name, member] of entries) {
      const { node } = describeField(name, member, cursor, start);
      nodes.push(node);
      if (node.fault) break;
    }
    return nodes;
  }

  return {
    type,
    size: entries.reduce((sum, [, member]) => sum + member.size, 0),
    variable: entries.some(([, member]) => member.variable),
    read(cursor) {
      const record: Record<string, unknown> = {};
      for (const [name, member] of entries) {
        try {
          record[name] = member.read(cursor);
        } catch (error) {
          throw underField(error, name);
        }
      }
      return record as StructOf<M>;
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
  const end = elementType.includes('[') ? elementType.indexOf('[') : elementType.length;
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
export function strideRows(element: Field<unknown>, count: number, cursor: ByteCursor): Rows {
  const start = cursor.offset;
  const fitting = cursor.has(0) ? Math.ceil(cursor.remaining / Math.max(element.size, 1)) : 0;
  return {
    count: Math.max(0, Math.min(count, fitting)),
    stride: element.size,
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

/** A fixed number of fixed-size elements, as a field of a struct or a row of an array. */
export function arrayOf<T>(element: Field<T>, count: number, bulk = false): Field<T[]> {
  return {
    type: arrayType(element.type, count),
    size: element.size * count,
    read(cursor) {
      checkRoom(cursor, count, element.size);
      return Array.from({ length: count }, (_, i) => {
        try {
          return element.read(cursor);
        } catch (error) {
          throw underField(error, `[${i}]`);
        }
      });
    },
    expand: (cursor) => ({ rows: { ...strideRows(element, count, cursor), bulk } }),
  };
}
