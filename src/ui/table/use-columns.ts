import { useState } from 'react';
import type { Cell, Column, TableInfo } from '../../asset/model/table';

export const NARROWEST_COLUMN = 44;
const MAX_INITIAL_WIDTH = 320;
const CHARACTER_WIDTH = 7.2;
const PADDING = 30;
/** The most of the grid's width that pinned columns may take. */
const PINNED_SHARE = 0.6;

export interface PlacedColumn {
  column: Column;
  index: number;
  left: number;
  width: number;
  /** It stays in view while the rest scrolls. */
  isPinned: boolean;
}

function fittingWidths(columns: Column[], rows: Cell[][]): number[] {
  return columns.map(({ name }, index) => {
    const longest = Math.max(name.length, ...rows.map((row) => String(row[index] ?? '').length));
    return Math.min(
      MAX_INITIAL_WIDTH,
      Math.max(NARROWEST_COLUMN, longest * CHARACTER_WIDTH + PADDING),
    );
  });
}

/** Lays columns out to fit `sample`, and then as the user resizes them. Keys come first. */
export function useColumns(
  { columns, rowCount }: TableInfo,
  sample: Cell[][],
  hidden: number[],
  gridWidth: number,
) {
  const [widths, setWidths] = useState(() => fittingWidths(columns, sample));
  const shown = [...columns.entries()]
    .filter(([index]) => !hidden.includes(index))
    .sort(([, a], [, b]) => Number(!!b.key) - Number(!!a.key));
  const placed: PlacedColumn[] = [];
  const room = gridWidth * PINNED_SHARE;
  const indexWidth = Math.ceil(String(rowCount).length * CHARACTER_WIDTH) + PADDING;
  let left = indexWidth;
  for (const [index, column] of shown) {
    // The first key is narrowed rather than let go, so that a row always keeps its name.
    const isFirstKey = column.key && placed.length === 0;
    const width = isFirstKey
      ? Math.min(widths[index], Math.max(NARROWEST_COLUMN, room - left))
      : widths[index];
    placed.push({
      column,
      index,
      left,
      width,
      isPinned: !!isFirstKey || (!!column.key && left + width <= room),
    });
    left += width;
  }
  const resize = (index: number, width: number) =>
    setWidths((old) => old.with(index, Math.max(NARROWEST_COLUMN, width)));
  const pinnedWidth = placed.find(({ isPinned }) => !isPinned)?.left ?? left;
  return { placed, indexWidth, totalWidth: left, pinnedWidth, resize };
}
