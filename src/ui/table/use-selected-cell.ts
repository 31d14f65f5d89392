import { useEffect, useState } from 'react';
import { isWithin, rowAround } from '../../asset/model/part-sources';
import { cellRef, type TableChoice, type TableInfo } from '../../asset/model/table';
import type { TableQuery } from '../../engine/service/table-order';
import { useView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import type { GridPlace } from './cell-range';

/** The grid's focus. It follows the selected field, wherever that was selected. */
export function useSelectedCell(
  opened: Opened,
  choice: TableChoice,
  table: TableInfo,
  query: TableQuery,
) {
  const [focus, setFocus] = useState<GridPlace>();
  const field = useView((view) => view.field);
  useEffect(() => {
    const { source, columns } = table;
    const row = field && source ? rowAround(field, source) : -1;
    if (!field || !source || row < 0) return;
    const holdsField = (column: number) =>
      column in columns && isWithin(field, cellRef(source, row, columns[column]));
    const columnAfter = (old = 0) =>
      holdsField(old) ? old : Math.max(0, [...columns.keys()].findIndex(holdsField));
    let isWanted = true;
    engine.ask(opened.request, 'tablePosition', choice, query, row).then(
      (position) =>
        isWanted &&
        setFocus((old) =>
          position < 0 ? undefined : { position, column: columnAfter(old?.column) },
        ),
      () => undefined,
    );
    return () => void (isWanted = false);
  }, [opened, choice, table, query, field]);
  return [focus, setFocus] as const;
}
