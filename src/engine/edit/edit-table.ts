import { pathInRow, rowFieldRef, type Cell, type Table } from '../../asset/model/table';
import { checkBlockSize } from '../../binary/limits';
import { nodeAt } from '../../binary/tree/tree-path';
import { counted } from '../../display/wording';
import type { Splice } from '../../files/change';
import { editField, type FieldEdit } from './edit-field';
import { refusal, type Alteration, type EditTarget } from './edit-target';

export interface CellEdit {
  row: number;
  /** Its index or its name. */
  column: number | string;
  value: Cell;
}

const MAX_LISTED_VALUES = 6;

const byOffset = (a: Splice, b: Splice) => a.offset - b.offset;

function checkRow({ rowCount, name }: Table, row: number): void {
  if (!Number.isInteger(row) || row < 0 || row >= rowCount)
    throw refusal(`${name} has no row ${row}`);
}

function rowPath({ source }: Table, row: number, inner = ''): string {
  if (!source) throw refusal('this table is put together by Rigscope, and is not stored anywhere');
  return rowFieldRef(source, row, inner).path;
}

function textsByRow(table: Table, cells: readonly CellEdit[]) {
  const rows = new Map<number, Map<number, string>>();
  for (const { row, column, value } of cells) {
    checkRow(table, row);
    const index = table.columns.findIndex(({ name }, i) => column === i || column === name);
    if (index < 0) throw refusal(`${table.name} has no column "${column}"`);
    rows.set(row, (rows.get(row) ?? new Map<number, string>()).set(index, String(value ?? '')));
  }
  return rows;
}

/** The values for a row's fields. A cell that shows its text already is left alone. */
function assignments(table: Table, row: number, texts: Map<number, string>): Map<string, Cell> {
  const shown = table.row(row);
  const changed = new Map(
    [...texts].filter(([column, text]) => text !== String(shown[column] ?? '')),
  );
  if (table.assign) return table.assign(row, changed);
  return new Map([...changed].map(([column, text]) => [pathInRow(table.columns[column]), text]));
}

function listed(values: string[]): string {
  return (
    values.slice(0, MAX_LISTED_VALUES).join(', ') + (values.length > MAX_LISTED_VALUES ? ', …' : '')
  );
}

/** All the cells change, or none. */
export function editCells(
  target: EditTarget,
  table: Table,
  cells: readonly CellEdit[],
): Alteration {
  const edits: (FieldEdit & { path: string })[] = [];
  for (const [row, texts] of textsByRow(table, cells)) {
    for (const [inner, value] of assignments(table, row, texts)) {
      const path = rowPath(table, row, inner);
      const edit = editField(target, path, String(value ?? ''));
      if (edit.splice) edits.push({ ...edit, path });
    }
  }
  return {
    subject:
      edits.length === 1 ? edits[0].path : `${counted(edits.length, 'cell')} of ${table.name}`,
    field: edits.at(0)?.path,
    before: listed(edits.map(({ before }) => before)),
    after: listed(edits.map(({ after }) => after)),
    splices: edits.flatMap(({ splice }) => splice ?? []).sort(byOffset),
  };
}

function storageOf({ rowStorage, name }: Table) {
  if (rowStorage) return rowStorage;
  throw refusal(`${name} cannot gain or lose rows, since all that follows it would move`);
}

function rowSpan({ root }: EditTarget, table: Table, row: number) {
  checkRow(table, row);
  const { offset = 0, length = 0 } = nodeAt(root, rowPath(table, row)) ?? {};
  return { offset, length };
}

function withCount(target: EditTarget, table: Table, splices: Splice[], growth: number): Splice[] {
  const { splice } = editField(target, storageOf(table).countPath, String(table.rowCount + growth));
  return [...(splice ? [splice] : []), ...splices.sort(byOffset)];
}

/** Adds empty rows, or copies of a row, before row `at`. */
export function insertRows(
  target: EditTarget,
  table: Table,
  at: number,
  count: number,
  copyOf?: number,
): Alteration {
  const { countPath, emptySize } = storageOf(table);
  if (!Number.isInteger(count) || count < 1) throw refusal('expected a count of 1 or more rows');
  const copied = copyOf === undefined ? undefined : rowSpan(target, table, copyOf);
  const row = copied
    ? target.cursor.fork(copied.offset).take(copied.length)
    : new Uint8Array(emptySize);
  checkBlockSize(row.length * count, 'the new rows');
  const bytes = new Uint8Array(row.length * count);
  for (let i = 0; i < count; i++) bytes.set(row, i * row.length);

  let offset: number;
  if (at !== table.rowCount) {
    offset = rowSpan(target, table, at).offset;
  } else {
    // The first row would follow the last field of the record that holds the count.
    const holder = nodeAt(target.root, countPath.replace(/\.\w+$/, ''));
    const last = at > 0 ? rowSpan(target, table, at - 1) : holder;
    offset = (last?.offset ?? 0) + (last?.length ?? 0);
  }
  return {
    subject: `${counted(count, 'row')} added to ${table.name}`,
    field: rowPath(table, at),
    after: copyOf === undefined ? `empty, at row ${at}` : `a copy of row ${copyOf}, at row ${at}`,
    splices: withCount(target, table, [{ offset, length: 0, bytes }], count),
  };
}

export function removeRows(target: EditTarget, table: Table, rows: readonly number[]): Alteration {
  const distinct = [...new Set(rows)];
  const splices = distinct.map((row) => ({
    ...rowSpan(target, table, row),
    bytes: new Uint8Array(0),
  }));
  return {
    subject: `${counted(distinct.length, 'row')} removed from ${table.name}`,
    before: listed(
      distinct.slice(0, MAX_LISTED_VALUES + 1).map((row) => String(table.row(row)[0])),
    ),
    splices: withCount(target, table, splices, -distinct.length),
  };
}
