import type { Table, TableChoice } from '../../asset/model/table';
import { FormatError } from '../../binary/format-error';
import { delimitedLine } from '../../export/delimited';
import { arrayTable } from '../array-table';
import type { OpenAsset } from '../open-asset';
import { trailTo } from './byte-spaces';
import { orderRows, type TableQuery } from './table-order';

/** A cell shows at most this much of a text. A row that is asked for alone, to copy, is whole. */
const MAX_CELL_LENGTH = 300;

const MAX_COPIED_CELLS = 2_000_000;

export function findTable(opened: OpenAsset, choice: TableChoice): Table {
  if (typeof choice === 'number') {
    const table = opened.content.tables?.at(choice);
    if (table) return table;
  } else {
    const rows = trailTo(opened, choice).at(-1)?.node.rows;
    if (rows) return arrayTable(choice, rows);
  }
  throw new FormatError('there is no such table');
}

/** Some consecutive rows, in a table's present order. */
export interface CellRange {
  first: number;
  count: number;
  /** In the order in which they are shown. */
  columns: number[];
}

/** One table in one order. */
export class TableServer {
  private readonly order: Promise<number[] | undefined>;

  constructor(
    private readonly table: Table,
    query: TableQuery,
  ) {
    this.order = orderRows(table, query);
  }

  async rows(start: number, count: number) {
    const order = await this.order;
    const total = order?.length ?? this.table.rowCount;
    const longest = count === 1 ? Infinity : MAX_CELL_LENGTH;
    const rows = Array.from({ length: Math.max(0, Math.min(count, total - start)) }, (_, i) => {
      const index = order?.[start + i] ?? start + i;
      const cells = this.table
        .row(index)
        .map((cell) => (typeof cell === 'string' ? cell.slice(0, longest) : cell));
      return { index, cells };
    });
    return { total, start, rows };
  }

  /** Cells as a spreadsheet takes them from the clipboard. One cell alone is given as it is. */
  async text({ first, count, columns }: CellRange, withHeadings: boolean): Promise<string> {
    if (count * columns.length > MAX_COPIED_CELLS) {
      throw new Error('That is too many cells for the clipboard. Export the table instead.');
    }
    const order = await this.order;
    const rows = Array.from({ length: count }, (_, i) =>
      this.table.row(order?.[first + i] ?? first + i),
    );
    if (withHeadings) rows.unshift(this.table.columns.map(({ name }) => name));
    if (rows.length * columns.length === 1) return String(rows[0][columns[0]] ?? '');
    return rows
      .map((row) =>
        delimitedLine(
          columns.map((column) => row[column]),
          '\t',
        ),
      )
      .join('\n');
  }

  /** Where a stored row is in this order, or -1. */
  async positionOf(row: number): Promise<number> {
    return (await this.order)?.indexOf(row) ?? row;
  }
}

/** The tables in which rows pass the filter, with how many do. */
export async function searchTables(tables: Table[], filter: string) {
  const hits: { table: number; count: number }[] = [];
  for (const [index, table] of tables.entries()) {
    const count = (await orderRows(table, { filter }))?.length;
    if (count) hits.push({ table: index, count });
  }
  return hits;
}
