import { ClipboardPaste, CopyPlus, Pencil, Plus, Trash2 } from 'lucide-react';
import { cellRef, type TableChoice, type TableInfo } from '../../asset/model/table';
import type { TableQuery } from '../../engine/service/table-order';
import type { CellRange } from '../../engine/service/table-server';
import { makeEdit } from '../../state/editing/editing';
import { notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { selectField } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { counted } from '../format';
import type { MenuGroups } from '../menus/menu';
import { parseTabSeparated } from './tab-separated';

export interface EditedGrid {
  opened: Opened;
  choice: TableChoice;
  table: TableInfo;
  query: TableQuery;
  /** The columns in view, from left to right. */
  order: number[];
}

/** The stored rows at some positions of the grid, which may be sorted and filtered. */
async function rowsAt({ opened, choice, query }: EditedGrid, start: number, count: number) {
  const { rows } = await engine.ask(opened.request, 'tableRows', choice, query, start, count);
  return rows.map(({ index }) => index);
}

/** Pastes from the range's first cell on. One value fills the whole range. */
export async function pasteCells(grid: EditedGrid, range: CellRange, text: string): Promise<void> {
  const pasted = parseTabSeparated(text);
  const isOne = pasted.length === 1 && pasted[0].length === 1;
  const block = isOne
    ? Array.from({ length: range.count }, () => range.columns.map(() => pasted[0][0]))
    : pasted;
  const columns = grid.order.slice(grid.order.indexOf(range.columns[0]));
  const rows = await rowsAt(grid, range.first, block.length);
  if (rows.length < block.length) {
    throw new Error(
      `That needs ${counted(block.length - rows.length, 'more row')}. Add them first.`,
    );
  }
  if (block.some((line) => line.length > columns.length))
    throw new Error('That is wider than the table.');
  const cells = block.flatMap((line, i) =>
    line.map((value, k) => ({ row: rows[i], column: columns[k], value })),
  );
  await makeEdit({ kind: 'cells', table: grid.choice, cells });
}

async function addRows(grid: EditedGrid, { first, count }: CellRange, isCopy: boolean) {
  const [last] = await rowsAt(grid, first + count - 1, 1);
  const rows = isCopy ? { copyOf: last } : { count };
  await makeEdit({ kind: 'insert-rows', table: grid.choice, at: last + 1, ...rows });
}

export async function addLastRow(
  { source, rowCount }: TableInfo,
  table: TableChoice,
): Promise<void> {
  await makeEdit({ kind: 'insert-rows', table });
  if (source) selectField(cellRef(source, rowCount));
}

async function removeRows(grid: EditedGrid, { first, count }: CellRange) {
  await makeEdit({
    kind: 'remove-rows',
    table: grid.choice,
    rows: await rowsAt(grid, first, count),
  });
}

export function editingItems(grid: EditedGrid, range: CellRange, editCell: () => void): MenuGroups {
  if (!grid.table.source) return [];
  const item = (work: () => Promise<unknown>) => () => work().catch(notifyFailure);
  const rows = range.count === 1 ? 'the row' : counted(range.count, 'row');
  const paste = async () => pasteCells(grid, range, await navigator.clipboard.readText());
  const rowItems = [
    {
      Icon: Plus,
      label: `Add ${range.count === 1 ? 'a row' : rows} below`,
      run: item(() => addRows(grid, range, false)),
    },
    range.count === 1 && {
      Icon: CopyPlus,
      label: 'Duplicate the row',
      run: item(() => addRows(grid, range, true)),
    },
    { Icon: Trash2, label: `Remove ${rows}`, run: item(() => removeRows(grid, range)) },
  ];
  return [
    [
      { Icon: Pencil, label: 'Edit the cell', key: 'F2', run: editCell },
      { Icon: ClipboardPaste, label: 'Paste', key: 'Ctrl+V', run: item(paste) },
    ],
    grid.table.rowStorage ? rowItems : [],
  ];
}
