import type { Cell } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { annotate, type Field } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u16, u32 } from '../../../binary/struct/scalars';
import { TreeGroup } from '../../../binary/tree/tree-group';
import { fieldsOf } from '../../../binary/tree/tree-node';
import type { SchemaField } from '../schemas/definition';
import { FIELD_TYPES, type FieldType, type Skip } from './field-types';

export type StoredField = Pick<SchemaField, 'name' | 'type'> & Partial<SchemaField>;

export interface StoredRows {
  count: number;
  path: string;
  /** How many zero bytes make an empty row. Rows of text have no such size. */
  emptySize?: number;
  values: (row: number) => Cell[];
  /** For rows of text: where one is, and why it could not become binary. */
  lineOf?: (row: number) => number;
  faultOf?: (row: number) => string | undefined;
}

/** That of an optional 64-bit number. */
const MAX_EMPTY_FIELD_BYTES = 9;

const SEQUENCE_COUNTS = new Map([
  ['SequenceU16', u16],
  ['SequenceU32', u32],
]);

/** Rows within a cell. As a cell, they are JSON. */
function sequence(countField: Field<number>, layout: RowLayout): FieldType {
  function readRows(cursor: ByteCursor): string {
    const rows = Array.from({ length: countField.read(cursor) }, () => layout.read(cursor));
    // Inner sequences are JSON already, and quoting them again would double at every level.
    const cellText = (cell: Cell, i: number) =>
      layout.isSequence[i] ? String(cell) : JSON.stringify(cell);
    return `[${rows.map((cells) => `[${cells.map(cellText).join(', ')}]`).join(', ')}]`;
  }
  function describeRows(cursor: ByteCursor) {
    const reader = new RecordReader(cursor.fork(), TreeGroup.root(''));
    reader.list('rows', reader.read('count', countField), (row) => layout.describe(row));
    return fieldsOf(reader.tree.node);
  }
  return {
    field: {
      type: 'sequence',
      size: countField.size,
      variable: true,
      read: readRows,
      expand: (cursor) => ({ fields: () => describeRows(cursor) }),
    },
    skip(bytes, at) {
      let end = at + countField.size;
      if (end > bytes.length) return Infinity;
      let count = bytes.subarray(at, end).reduceRight((sum, byte) => sum * 256 + byte, 0);
      for (; count > 0 && end <= bytes.length; count--) end = layout.skip(bytes, end);
      return end;
    },
  };
}

function typeOf({ name, type, nested = [], enumNames, notes }: StoredField): FieldType {
  const countField = SEQUENCE_COUNTS.get(type);
  if (countField) return sequence(countField, new RowLayout(nested));
  const plain = FIELD_TYPES.get(type);
  if (!plain)
    throw new FormatError(`field "${name}" has the unknown type ${type}`, {}, 'unsupported');
  const field = annotate(plain.field, (value) => {
    const meaning = enumNames?.get(String(value)) ?? notes?.get(String(value));
    return meaning === undefined ? {} : { meaning };
  });
  return { field, skip: plain.skip };
}

/** Rows have no sizes or types of their own: only a list of fields can tell them apart. */
export class RowLayout {
  readonly isSequence: boolean[];
  private readonly fields: Field<Cell>[];
  private readonly skips: Skip[];

  constructor(private readonly stored: StoredField[]) {
    const types = stored.map(typeOf);
    this.fields = types.map(({ field }) => field);
    this.skips = types.map(({ skip }) => skip);
    this.isSequence = stored.map(({ type }) => SEQUENCE_COUNTS.has(type));
  }

  /** The end of the row at `start`. It lies beyond the bytes if the row does not fit. */
  skip(bytes: Uint8Array, start: number): number {
    const { skips } = this;
    let at = start;
    for (let i = 0; i < skips.length && at <= bytes.length; i++) at = skips[i](bytes, at);
    return at === start ? Infinity : at;
  }

  /** Where each row starts and the last ends, as far as `count` rows fit. */
  walk({ bytes, offset }: ByteCursor, count: number): number[] {
    const starts = [offset];
    for (let at = offset; starts.length <= count; starts.push(at)) {
      at = this.skip(bytes, at);
      if (at > bytes.length) break;
    }
    return starts;
  }

  read(cursor: ByteCursor): Cell[] {
    return this.fields.map((field) => field.read(cursor));
  }

  describe(row: RecordReader): void {
    const values = this.fields.map((field, i) => row.read(this.stored[i].name, field));
    const keys = values.filter((_, i) => this.stored[i].isKey);
    if (keys.length > 0) row.tree.node.meaning = keys.join(', ');
  }

  /** Adds the rows that `walk` found to the tree. */
  record(reader: RecordReader, starts: number[]): StoredRows {
    const describe = (row: RecordReader) => {
      row.tree.node.isResizable = true;
      this.describe(row);
    };
    return {
      count: starts.length - 1,
      path: reader.lazyList('rows', 'Row', starts, describe),
      emptySize: this.skip(new Uint8Array(this.fields.length * MAX_EMPTY_FIELD_BYTES), 0),
      values: (row) => this.read(reader.cursor.fork(starts[row])),
    };
  }
}
