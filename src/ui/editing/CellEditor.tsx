import { useCallback } from 'react';
import { makeEdit } from '../../state/editing/editing';
import { engine } from '../../state/worker/engine-client';
import type { GridPlace } from '../table/cell-range';
import { useAsync } from '../widgets/use-async';
import { ValueForm } from './ValueForm';
import type { EditedGrid } from './table-edits';

interface Props {
  grid: EditedGrid;
  place: GridPlace;
  onDone: () => void;
}

/** The bar under a table in which one cell is typed. */
export function CellEditor({ grid, place: { position, column }, onDone }: Props) {
  const { opened, choice, query, table } = grid;
  // The grid's own cells may be shortened.
  const { value: row } = useAsync(
    useCallback(
      async () =>
        (await engine.ask(opened.request, 'tableRows', choice, query, position, 1)).rows.at(0),
      [opened, choice, query, position],
    ),
  );
  if (!row) return null;
  const label = `${table.columns[column].name} of row ${row.index}`;
  return (
    <div className="cell-editor">
      <small className="muted">{label}</small>
      <ValueForm
        label={`New ${label}`}
        initial={String(row.cells[column] ?? '')}
        onApply={(value) =>
          makeEdit({ kind: 'cells', table: choice, cells: [{ row: row.index, column, value }] })
        }
        onDone={onDone}
      />
    </div>
  );
}
