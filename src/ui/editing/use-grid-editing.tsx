import { useState } from 'react';
import type { CellRange } from '../../engine/service/table-server';
import { notifyFailure } from '../../state/notices';
import type { GridPlace } from '../table/cell-range';
import { CellEditor } from './CellEditor';
import { editingItems, pasteCells, type EditedGrid } from './table-edits';
import { usePaste } from './use-paste';

/** What a grid needs to take typed and pasted cells. `element` is the part that has the focus. */
export function useGridEditing(grid: EditedGrid, element: HTMLElement | null, range?: CellRange) {
  const [place, editCell] = useState<GridPlace>();
  usePaste(element, range && ((text) => void pasteCells(grid, range, text).catch(notifyFailure)));
  const onDone = () => {
    editCell(undefined);
    element?.focus();
  };
  return {
    editCell,
    menuFor: (cells: CellRange, at: GridPlace) => editingItems(grid, cells, () => editCell(at)),
    editor: place && (
      <CellEditor key={`${place.position} ${place.column}`} {...{ grid, place, onDone }} />
    ),
  };
}
