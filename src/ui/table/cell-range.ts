import type { CellRange } from '../../engine/service/table-server';

/** A cell, by its row's position in the present order and its column's index in the table. */
export interface GridPlace {
  position: number;
  column: number;
}

/** `order` has the indices of the shown columns. */
export function rangeBetween(a: GridPlace, b: GridPlace, order: number[]): CellRange {
  const [from, to] = [a, b].map(({ column }) => Math.max(0, order.indexOf(column)));
  return {
    first: Math.min(a.position, b.position),
    count: Math.abs(a.position - b.position) + 1,
    columns: order.slice(Math.min(from, to), Math.max(from, to) + 1),
  };
}

export function isInRange({ first, count, columns }: CellRange, { position, column }: GridPlace) {
  return position >= first && position < first + count && columns.includes(column);
}
