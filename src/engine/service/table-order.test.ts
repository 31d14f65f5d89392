import { expect, it } from 'vitest';
import { orderRows } from './table-order';

it('filters rows, and sorts them either way with numbers in their order', async () => {
  const cells = ['unit 10', 'other', 'unit 9', 'unit 11'];
  const table = { rowCount: cells.length, row: (index) => [cells[index]] };
  const order = (descending) =>
    orderRows(table, { filter: 'UNIT', sort: { column: 0, descending } });
  expect([await order(false), await order(true)]).toEqual([
    [2, 0, 3],
    [3, 0, 2],
  ]);
});
