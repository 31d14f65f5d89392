import { ArrowDown, ArrowUp, KeyRound } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import type { TableQuery } from '../../engine/service/table-order';
import { classes } from '../format';
import type { PlacedColumn } from './use-columns';

const KEY_STEP = 24;

interface Props {
  place: PlacedColumn;
  /** Among the columns that are shown. */
  position: number;
  sort: TableQuery['sort'];
  onSort: (sort: TableQuery['sort']) => void;
  onResize: (width: number) => void;
  onMenu: (event: MouseEvent) => void;
}

/** A click sorts up, then down, then not at all. Shift and an arrow key resize, as dragging does. */
export function HeaderCell({ place, position, sort, onSort, onResize, onMenu }: Props) {
  const { column, index, left, width, isPinned } = place;
  const own = sort?.column === index ? sort : undefined;

  function drag({ currentTarget: grip, pointerId, clientX }: PointerEvent<HTMLElement>) {
    const start = grip.parentElement?.getBoundingClientRect().left ?? 0;
    if (grip.hasPointerCapture(pointerId)) onResize(clientX - start);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
    if (!step || !event.shiftKey) return;
    event.preventDefault();
    onResize(width + step);
  }

  return (
    <div
      role="columnheader"
      className={classes(isPinned && 'pinned')}
      aria-colindex={position + 2}
      onContextMenu={onMenu}
      aria-sort={own && (own.descending ? 'descending' : 'ascending')}
      style={{ left, width }}
    >
      <button
        title={[`${column.name}: ${column.type}`, column.description].filter(Boolean).join('\n')}
        onClick={() => onSort(own?.descending ? undefined : { column: index, descending: !!own })}
        onKeyDown={onKeyDown}
      >
        {column.key && <KeyRound className="severity-warning" aria-label="Key" />}
        <span className="name">{column.name}</span>
        {own && (own.descending ? <ArrowDown /> : <ArrowUp />)}
      </button>
      <span
        className="grip"
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
      />
    </div>
  );
}
