import type { Table, TableChoice } from '../../asset/model/table';
import { FormatError } from '../../binary/format-error';
import { arrayTable } from '../array-table';
import type { OpenAsset } from '../open-asset';
import { trailTo } from './byte-spaces';
import { orderRows, type TableQuery } from './table-order';

/** A cell shows at most this much of a text. A row that is asked for alone, to copy, is whole. */
const MAX_CELL_LENGTH = 300;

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
