import { cellRef, type Cell, type Column, type Table } from '../../asset/model/table';
import { counted } from '../../display/wording';
import type { DiffLog } from './difference';
import { pairByContent, pairByKey, pairByName } from './pairing';

const section = 'tables';
const MAX_ROW_LENGTH = 200;

const describeRow = (cells: Cell[]) => cells.join(', ').slice(0, MAX_ROW_LENGTH);
const describeCell = (cell: Cell) => (typeof cell === 'string' ? `"${cell}"` : String(cell));

function siteOf({ source }: Table, row: number, column?: Column) {
  const ref = source && cellRef(source, row, column);
  return ref && { file: ref.file, field: ref.path };
}

/** Each row's cells in `columns` as one text; with no columns, all its cells. */
function keysOf(table: Table, columns: number[]): string[] {
  return Array.from({ length: table.rowCount }, (_, row) => {
    const cells = table.row(row);
    return (columns.length > 0 ? columns.map((column) => cells[column]) : cells).join(', ');
  });
}

function diffTable(a: Table, b: Table, log: DiffLog): void {
  const columns = pairByName(a.columns, b.columns).filter(([before, after]) => {
    if (before >= 0 && after >= 0) return true;
    const { name } = a.columns[before] ?? b.columns[after];
    log.addSingle(after < 0, section, `${a.name}, column ${name}`);
    return false;
  });
  const keyColumns = columns.filter(([before]) => a.columns[before].key);
  const [keysA, keysB] = [a, b].map((table, side) =>
    keysOf(
      table,
      keyColumns.map((pair) => pair[side]),
    ),
  );
  const isKeyed = keyColumns.length > 0;

  for (const [rowA, rowB] of (isKeyed ? pairByKey : pairByContent)(keysA, keysB)) {
    const key = isKeyed ? (keysA[rowA] ?? keysB[rowB]) : `row ${rowA < 0 ? rowB : rowA}`;
    const subject = `${a.name}[${key}]`;
    if (rowA < 0 || rowB < 0) {
      const [table, row] = rowB < 0 ? [a, rowA] : [b, rowB];
      log.addSingle(rowB < 0, section, subject, describeRow(table.row(row)), siteOf(table, row));
      continue;
    }
    log.hasTolerated ||= rowA !== rowB;
    const [before, after] = [a.row(rowA), b.row(rowB)];
    for (const [columnA, columnB] of columns) {
      const column = a.columns[columnA];
      if (log.valuesAgree(before[columnA], after[columnB], column.type)) continue;
      log.add({
        kind: 'changed',
        section,
        subject: `${subject}.${column.name}`,
        before: describeCell(before[columnA]),
        after: describeCell(after[columnB]),
        a: siteOf(a, rowA, column),
        b: siteOf(b, rowB, b.columns[columnB]),
      });
    }
  }
}

/** Tables and columns are matched by name, and rows by their key columns where there are any. */
export function diffTables(a: Table[], b: Table[], log: DiffLog): void {
  // A file's only table is often named after the file.
  if (a.length === 1 && b.length === 1) return diffTable(a[0], b[0], log);
  for (const [before, after] of pairByName(a, b)) {
    if (before >= 0 && after >= 0) {
      diffTable(a[before], b[after], log);
    } else {
      const { name, rowCount } = a[before] ?? b[after];
      log.addSingle(after < 0, section, name, counted(rowCount, 'row'));
    }
  }
}
