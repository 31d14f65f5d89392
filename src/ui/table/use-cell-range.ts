import { useState } from 'react';
import { rangeBetween, type GridPlace } from './cell-range';

/** A range from the focused cell to a far corner. It lasts while the focus and `rowOrder` do. */
export function useCellRange(
  focus: GridPlace | undefined,
  columnOrder: number[],
  rowOrder: unknown,
) {
  const [stretch, setStretch] = useState<{ from: GridPlace; to: GridPlace; rowOrder: unknown }>();
  const isCurrent =
    stretch?.rowOrder === rowOrder &&
    stretch?.from.position === focus?.position &&
    stretch?.from.column === focus?.column;
  const corner = (isCurrent ? stretch?.to : undefined) ?? focus;
  const stretchTo = (to: GridPlace | undefined, from = focus) =>
    setStretch(to && from && { from, to, rowOrder });
  return { corner, range: focus && corner && rangeBetween(focus, corner, columnOrder), stretchTo };
}
