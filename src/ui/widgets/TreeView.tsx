import { ChevronRight } from 'lucide-react';
import {
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { OutlineRow, OutlineSource } from '../../display/outline';
import { classes } from '../format';
import { showContextMenu, type MenuGroups } from '../menus/menu';
import { useRemoteRows, useVirtualRows, VirtualRows } from './VirtualRows';
import { rowAfterKey } from './list-keys';
import { useSearchResults } from './search-results';

const INDENT = 12;
/** Indentation is capped, or deep skeletons would push their names out of the panel. */
const MAX_INDENT = 14;

export function indentOf(depth: number): number {
  return Math.min(depth, MAX_INDENT) * INDENT;
}

interface Props<R> {
  label: string;
  /** It must be memoised, since a new source reloads the rows. */
  source: OutlineSource<R>;
  rowHeight?: number;
  initiallyExpanded?: string[];
  /** The selected row. When it changes, it is revealed. */
  selectedId?: string;
  /** A click, or Space. With `selectsOnFocus`, the arrow keys too. */
  onSelect: (row: R & OutlineRow, byArrowKey?: boolean) => void;
  selectsOnFocus?: boolean;
  /** Makes a single click expand or collapse a row, as in a list of folders. */
  togglesOnClick?: boolean;
  /** A double click, or Enter. Without it they toggle the row. */
  onActivate?: (row: R & OutlineRow) => void;
  /** Other keys. Call `preventDefault` on those that it takes. */
  onRowKey?(event: KeyboardEvent, row: R & OutlineRow): void;
  menuFor?: (row: R & OutlineRow) => MenuGroups;
  empty: string;
  children: (row: R & OutlineRow) => ReactNode;
}

/** A virtual tree with the keys and roles of the ARIA tree pattern. */
export function TreeView<R>(props: Props<R>) {
  const { label, source, selectedId, onSelect, selectsOnFocus, children } = props;
  const [expanded, setExpanded] = useState(props.initiallyExpanded ?? []);
  const [focus, setFocus] = useState({ row: 0, byKey: false });
  const list = useVirtualRows(props.rowHeight);
  const { scroller } = list;
  const { total, rowAt, error, isCurrent } = useRemoteRows(
    list,
    useCallback(
      (start: number, count: number) => source.rows(expanded, start, count),
      [source, expanded],
    ),
  );
  const treeId = useId();
  const focused = rowAt(focus.row);

  const findSelected = useEffectEvent((id: string) => source.reveal(expanded, id));
  useEffect(() => {
    if (selectedId === undefined) return;
    let isWanted = true;
    findSelected(selectedId).then(
      ({ expanded: opened, row }) => {
        if (!isWanted || row < 0) return;
        setExpanded((now) =>
          opened.every((id) => now.includes(id)) ? now : [...new Set([...now, ...opened])],
        );
        setFocus({ row, byKey: false });
        scroller.reveal(row);
      },
      () => undefined,
    );
    return () => {
      isWanted = false;
    };
  }, [selectedId, source, scroller]);

  // After a jump, the row that a key led to arrives later than the key.
  const selectFocused = useEffectEvent(() => focused && onSelect(focused, true));
  const awaitsSelection = selectsOnFocus && focus.byKey ? focused?.id : undefined;
  useEffect(() => {
    if (awaitsSelection !== undefined) selectFocused();
  }, [awaitsSelection]);

  function toggle(row: OutlineRow) {
    if (!row.expandable) return;
    setExpanded(row.expanded ? expanded.filter((id) => id !== row.id) : [...expanded, row.id]);
  }
  const activate = props.onActivate ?? toggle;

  function moveTo(row: number) {
    setFocus({ row, byKey: true });
    scroller.reveal(row);
  }

  useSearchResults(list.element, isCurrent, (action) => {
    const first = rowAt(0);
    if (action === 'select' || !first) return moveTo(0);
    setFocus({ row: 0, byKey: false });
    onSelect(first);
    activate(first);
  });

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    if (focused) props.onRowKey?.(event, focused);
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const { key } = event;
    const target = rowAfterKey(key, focus.row, total, scroller.pageRows);
    if (target !== undefined) moveTo(target);
    else if (!focused) return;
    else if (key === 'ArrowRight' && focused.expanded) moveTo(Math.min(focus.row + 1, total - 1));
    else if (key === 'ArrowRight' || (key === 'ArrowLeft' && focused.expanded)) toggle(focused);
    else if (key === 'ArrowLeft') moveTo(focused.parentRow < 0 ? focus.row : focused.parentRow);
    else if (key === 'Enter') activate(focused);
    else if (key === ' ' && focused.id !== selectedId) onSelect(focused);
    else return;
    event.preventDefault();
  }

  function renderRow(index: number) {
    const row = rowAt(index);
    if (!row) return null;
    const onTwisty = (event: MouseEvent) => {
      event.stopPropagation();
      setFocus({ row: index, byKey: false });
      toggle(row);
    };
    return (
      <div
        id={`${treeId}-${index}`}
        role="treeitem"
        aria-level={row.depth + 1}
        aria-posinset={row.position + 1}
        aria-setsize={row.siblings}
        aria-expanded={row.expandable ? row.expanded : undefined}
        aria-selected={row.id === selectedId}
        className={classes('row', index === focus.row && 'focused')}
        style={{ paddingLeft: 2 + indentOf(row.depth) }}
        onClick={() => {
          setFocus({ row: index, byKey: false });
          onSelect(row);
          if (props.togglesOnClick) toggle(row);
        }}
        onDoubleClick={() => !(props.togglesOnClick && row.expandable) && activate(row)}
        onContextMenu={(event) => {
          setFocus({ row: index, byKey: false });
          if (props.menuFor) showContextMenu(event, label, props.menuFor(row));
        }}
      >
        <span
          className="twisty"
          onClick={onTwisty}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {row.expandable && <ChevronRight />}
        </span>
        {children(row)}
      </div>
    );
  }

  const isFocusDrawn = focused && focus.row >= list.first && focus.row < list.end;
  return (
    <div className="fill">
      <VirtualRows
        list={list}
        count={total}
        role={total > 0 ? 'tree' : undefined}
        aria-label={total > 0 ? label : undefined}
        aria-activedescendant={isFocusDrawn ? `${treeId}-${focus.row}` : undefined}
        tabIndex={total > 0 ? 0 : -1}
        onKeyDown={onKeyDown}
      >
        {renderRow}
      </VirtualRows>
      {total === 0 && isCurrent && <p className="empty-note">{error ?? props.empty}</p>}
    </div>
  );
}
