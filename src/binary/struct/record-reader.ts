import { FormatError, underField, type FaultCode } from '../format-error';
import { TreeGroup } from '../tree/tree-group';
import type { TreeNode } from '../tree/tree-node';
import { fieldPath } from '../tree/tree-path';
import { ByteCursor } from './byte-cursor';
import { arrayType, checkRoom, rawBytes, readElements, strideRows, vector } from './composites';
import { describeField, type Field } from './field';
import {
  NUMBER_FIELDS,
  toNumberArray,
  viewNumbers,
  type NumberArrays,
  type NumberType,
} from './number-arrays';

/** An array that is known to fit in the file, but has not been read. */
export interface StoredArray<T> {
  count: number;
  offset: number;
  /** All its bytes, as a view, for a tight loop. */
  bytes: Uint8Array;
  path: string;
  at: (index: number) => T;
}

/**
 * Reads a binary file and records what it reads in the property tree. Every count is checked
 * against the bytes that are there, and every error names its field and offset.
 */
export class RecordReader {
  constructor(
    readonly cursor: ByteCursor,
    readonly tree: TreeGroup,
  ) {}

  /** A reader over `bytes`, which lie at `origin` in the file. */
  static over(bytes: Uint8Array, tree: TreeGroup, origin = 0): RecordReader {
    return new RecordReader(new ByteCursor(bytes, origin), tree);
  }

  get offset(): number {
    return this.cursor.offset;
  }

  get remaining(): number {
    return this.cursor.remaining;
  }

  seek(offset: number): this {
    this.cursor.offset = offset;
    return this;
  }

  read<T>(name: string, field: Field<T>): T {
    const { node, outcome } = describeField(name, field, this.cursor);
    const path = this.tree.add(node);
    if ('error' in outcome) throw underField(outcome.error, path);
    return outcome.value;
  }

  /** Reads a field without moving on and without recording it. */
  peek<T>(field: Field<T>): T {
    return field.read(this.cursor.fork());
  }

  bytes(name: string, length: number): Uint8Array {
    return this.read(name, rawBytes(length));
  }

  /** Records an array of fixed-size elements and moves past it. `bulk` marks mere numbers. */
  stored<T>(name: string, element: Field<T>, count: number, bulk = false): StoredArray<T> {
    const { cursor } = this;
    const start = cursor.fork();
    const rows = strideRows(element, count, start, bulk);
    const node: TreeNode = { name, type: arrayType(element.type, count), rows };
    if (rows.count > 0) {
      node.offset = start.offset;
      node.length = Math.min(rows.count * element.size, cursor.remaining);
    }
    const path = this.tree.add(node);
    try {
      checkRoom(cursor, count, element.size);
    } catch (error) {
      node.fault = true;
      throw underField(error, path);
    }
    return {
      count,
      path,
      offset: start.offset,
      bytes: count > 0 ? cursor.take(count * element.size) : new Uint8Array(0),
      at(index) {
        try {
          return element.read(start.fork(start.offset + index * element.size));
        } catch (error) {
          throw underField(error, `${path}[${index}]`);
        }
      },
    };
  }

  /** Reads `count` elements into values. For bulk data use `numbers` or `stored`. */
  array<T>(name: string, element: Field<T>, count: number): T[] {
    if (element.variable) {
      const rows = this.countedRows(name, count, element.size);
      return Array.from({ length: count }, () => rows.read('', element));
    }
    const { offset, path } = this.stored(name, element, count);
    return readElements(element, count, this.cursor.fork(offset), path);
  }

  /** Reads `count` rows of `components` numbers each into one typed array. */
  numbers<K extends NumberType>(
    name: string,
    type: K,
    count: number,
    components = 1,
  ): NumberArrays[K] {
    return toNumberArray(type, this.storedNumbers(name, type, count, components));
  }

  /** The same without a copy, for numbers that nobody will change. */
  view<K extends NumberType>(
    name: string,
    type: K,
    count: number,
    components = 1,
  ): NumberArrays[K] {
    return viewNumbers(type, this.storedNumbers(name, type, count, components));
  }

  /** Records the same without reading it, and returns its bytes. */
  storedNumbers(name: string, type: NumberType, count: number, components = 1): Uint8Array {
    const scalar = NUMBER_FIELDS[type];
    const row: Field<unknown> = components === 1 ? scalar : vector(scalar, components);
    return this.stored(name, row, count, true).bytes;
  }

  /** A reader whose fields go into a new record. It shares this reader's position. */
  group(name: string, type?: string): RecordReader {
    return new RecordReader(this.cursor, this.tree.group(name, type));
  }

  /** A reader each of whose reads or groups is the next row of a new array. */
  rows(name: string, type?: string): RecordReader {
    return new RecordReader(this.cursor, this.tree.list(name, type));
  }

  /**
   * Reads `count` records whose layout only code can describe. `minSize` is the fewest bytes
   * that one can take, which bounds the count.
   */
  list<T>(
    name: string,
    count: number,
    readRow: (row: RecordReader, index: number) => T,
    minSize = 1,
  ): T[] {
    const rows = this.countedRows(name, count, minSize);
    const values: T[] = [];
    while (values.length < count) values.push(readRow(rows.group(''), values.length));
    return values;
  }

  /**
   * Records a long array of variable-size rows that the decoder has walked by itself.
   * `starts` holds each row's offset and then the end of the last; `readRow` runs when someone
   * looks at a row.
   */
  lazyList(
    name: string,
    type: string,
    starts: ArrayLike<number>,
    readRow: (row: RecordReader, index: number) => void,
    bulk = false,
  ): string {
    const count = starts.length - 1;
    const at = (index: number): TreeNode => {
      const row = TreeGroup.root(String(index), type);
      try {
        readRow(new RecordReader(this.cursor.fork(starts[index]), row), index);
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        row.node.fault = true;
      }
      row.cover(starts[index], starts[index + 1] - starts[index]);
      return row.node;
    };
    return this.tree.add({
      name,
      type: `${type}[${count}]`,
      offset: starts[0],
      length: starts[count] - starts[0],
      rows: { count, at, bulk, ordered: true },
    });
  }

  /** The error to throw about `field`, a path below this reader's record. */
  fault(field: string, message: string, code?: FaultCode): FormatError {
    const error = new FormatError(message, { field }, code);
    underField(error, this.tree.path);
    return error;
  }

  /** The path of this record's field `name`. */
  pathOf(name: string): string {
    return fieldPath(this.tree.path, name);
  }

  private countedRows(name: string, count: number, minSize: number): RecordReader {
    const rows = this.rows(name, `list[${count}]`);
    const minLength = count * Math.max(minSize, 1);
    if (count >= 0 && minLength <= this.cursor.bytes.length) return rows;
    rows.tree.node.fault = true;
    throw underField(this.cursor.shortage(minLength, `${count} records`), rows.tree.path);
  }
}
