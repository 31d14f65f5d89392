import { useState } from 'react';
import type { Cell, Column } from '../../asset/model/table';

export const INDEX_WIDTH = 68;
export const NARROWEST_COLUMN = 44;
const MAX_INITIAL_WIDTH = 320;
const CHARACTER_WIDTH = 7.2;
const PADDING = 30;

export interface PlacedColumn {
  column: Column;
  index: number;
  left: number;
  width: number;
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

/** Lays columns out to fit `sample`, and then as the user resizes them. */
export function useColumns(columns: Column[], sample: Cell[][]) {
  const [widths, setWidths] = useState(() => fittingWidths(columns, sample));
  const placed: PlacedColumn[] = [];
  let left = INDEX_WIDTH;
  for (const [index, column] of columns.entries()) {
    placed.push({ column, index, left, width: widths[index] });
    left += widths[index];
  }
  const resize = (index: number, width: number) =>
    setWidths((old) => old.with(index, Math.max(NARROWEST_COLUMN, width)));
  return { placed, totalWidth: left, resize };
}
