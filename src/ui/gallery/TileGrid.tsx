import {
  useCallback,
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { RowWindow } from '../../display/outline';
import { useApp } from '../../state/store';
import '../styles/gallery.css';
import { useRemoteRows, useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { useSearchResults } from '../widgets/search-results';
import { useIsPhone } from '../widgets/use-size';

const TILE_WIDTH = 132;
/** Three of these fit a phone. */
const NARROW_TILE_WIDTH = 116;
const TILE_HEIGHT = 156;

/** Where the user was in each grid, for when they come back to it. */
const places = new Map<string, { index: number; scrollTop: number }>();

interface Props<T> {
  label: string;
  /** Tells this list from others. Give it as the `key` too. */
  place: string;
  /** It must be memoised. */
  fetchTiles: (start: number, count: number) => Promise<RowWindow<T>>;
  /** Says what a tile stands for. Pictures stay with it when tiles move. */
  pathOf: (tile: T) => string;
  onOpen: (tile: T) => void;
  onMenu: (event: MouseEvent, tile: T) => void;
  empty: string;
  children: (tile: T) => ReactNode;
}

function indexAfterKey(
  key: string,
  index: number,
  total: number,
  columns: number,
  pageRows: number,
) {
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: index < columns ? 0 : -columns,
    ArrowDown: columns,
    PageUp: -columns * pageRows,
    PageDown: columns * pageRows,
    Home: -total,
    End: total,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(index + step, total - 1));
}

/** A grid of any length. Only the tiles on screen exist, so only they get pictures. */
export function TileGrid<T>({
  label,
  fetchTiles,
  pathOf,
  onOpen,
  onMenu,
  children,
  ...props
}: Props<T>) {
  const place = useApp(({ workspace }) => `${workspace} ${props.place}`);
  const [left] = useState(places.get(place));
  const [current, setCurrent] = useState(left?.index ?? 0);
  const wantsFocus = useRef(true);
  const list = useVirtualRows(TILE_HEIGHT);
  const { element, scroller } = list;
  const tileWidth = useIsPhone() ? NARROW_TILE_WIDTH : TILE_WIDTH;
  const columns = Math.max(1, Math.floor(list.width / tileWidth));
  const view = { first: list.first * columns, end: list.end * columns };
  const { total, rowAt, isCurrent, error } = useRemoteRows(view, fetchTiles);

  const isLaidOut = total > 0 && list.width > 0;
  useEffect(() => {
    if (isLaidOut && left) element?.scrollTo({ top: left.scrollTop });
  }, [isLaidOut, left, element]);

  // The tile may come on screen later than the key that led to it.
  const takeFocus = useCallback((tile: HTMLElement | null) => {
    if (!tile || !wantsFocus.current) return;
    wantsFocus.current = false;
    const isElsewhere = document.activeElement?.closest('input, select, [role=tree], .toolbar');
    if (!isElsewhere) tile.focus({ preventScroll: true });
  }, []);

  function moveTo(index: number) {
    wantsFocus.current = index !== current;
    setCurrent(index);
    scroller.reveal(Math.floor(index / columns));
  }

  function open(index: number) {
    const tile = rowAt(index);
    places.set(place, { index, scrollTop: element?.scrollTop ?? 0 });
    setCurrent(index);
    if (tile) onOpen(tile);
  }

  useSearchResults(element, isCurrent, (action) =>
    action === 'activate' ? open(0) : element?.querySelector('button')?.focus(),
  );

  function onKeyDown(event: KeyboardEvent) {
    const target = indexAfterKey(event.key, current, total, columns, scroller.pageRows);
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    // The focused tile may be about to scroll out of being.
    if (target !== current) element?.focus({ preventScroll: true });
    moveTo(target);
  }

  const tabStop =
    current >= view.first && current < Math.min(view.end, total) ? current : view.first;
  function renderTile(index: number) {
    const tile = rowAt(index);
    return (
      tile && (
        <button
          key={pathOf(tile)}
          ref={index === current ? takeFocus : undefined}
          className="file-tile"
          title={pathOf(tile)}
          tabIndex={index === tabStop ? 0 : -1}
          onFocus={() => setCurrent(index)}
          onClick={() => open(index)}
          onContextMenu={(event) => onMenu(event, tile)}
        >
          {children(tile)}
        </button>
      )
    );
  }

  return (
    <div className="fill">
      <VirtualRows
        list={list}
        count={Math.ceil(total / columns)}
        role="group"
        aria-label={label}
        className="tile-grid"
        tabIndex={-1}
        onKeyDown={onKeyDown}
      >
        {(row) => (
          <div
            className="tile-row"
            style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}
          >
            {Array.from({ length: columns }, (_, column) => renderTile(row * columns + column))}
          </div>
        )}
      </VirtualRows>
      {total === 0 && isCurrent && <p className="empty-note">{error ?? props.empty}</p>}
    </div>
  );
}
