import { TimeSlicer } from '../../analysis/time-slicer';
import type { Cell, Table } from '../../asset/model/table';

export interface TableQuery {
  filter: string;
  sort?: { column: number; descending: boolean };
}

const collator = new Intl.Collator('en', { numeric: true });

function compareCells(a: Cell, b: Cell): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return collator.compare(String(a ?? ''), String(b ?? ''));
}

/** Each word must be in some cell. `=word` must be a whole cell, which suits ids. */
function rowFilter(filter: string): (cells: Cell[]) => boolean {
  const tests = (filter.toLowerCase().match(/\S+/g) ?? []).map((word) =>
    /^=./.test(word)
      ? (text: string) => text === word.slice(1)
      : (text: string) => text.includes(word),
  );
  return (cells) =>
    tests.every((test) => cells.some((cell) => test(String(cell ?? '').toLowerCase())));
}

/** The rows that pass the filter, in order. Nothing stands for all rows as they are stored. */
export async function orderRows(table: Table, { filter, sort }: TableQuery) {
  if (filter.trim() === '' && !sort) return undefined;
  const passes = rowFilter(filter);
  const order: number[] = [];
  const keys: Cell[] = [];
  const slicer = new TimeSlicer();
  for (let index = 0; index < table.rowCount; index++) {
    if (index % 64 === 0) await slicer.yieldIfDue();
    const cells = table.row(index);
    if (passes(cells)) order.push(index);
    if (sort) keys.push(cells[sort.column]);
  }
  const sign = sort?.descending ? -1 : 1;
  return sort ? order.sort((a, b) => sign * compareCells(keys[a], keys[b])) : order;
}
