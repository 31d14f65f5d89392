import {
  useCallback,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
} from 'react';
import { cellRef, type Cell, type TableChoice, type TableInfo } from '../../asset/model/table';
import type { TableQuery } from '../../engine/service/table-order';
import type { CellRange } from '../../engine/service/table-server';
import { notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { followCell } from '../../state/view/navigation';
import { selectField } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { copyText } from '../clipboard';
import { useGridEditing } from '../editing/use-grid-editing';
import { classes, counted } from '../format';
import { showContextMenu } from '../menus/menu';
import { useDrawn } from '../viewers/use-drawn';
import { ROW_HEIGHT, useRemoteRows, useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { rowAfterKey } from '../widgets/list-keys';
import { useSearchResults } from '../widgets/search-results';
import { CellText } from './CellText';
import { GridStatus } from './GridStatus';
import { HeaderCell } from './HeaderCell';
import { isInRange, rangeBetween, type GridPlace } from './cell-range';
import { cellMenu, headingMenu } from './grid-menus';
import { useCellRange } from './use-cell-range';
import { useColumns } from './use-columns';
import { useSelectedCell } from './use-selected-cell';

const HEADER_HEIGHT = 26;

interface Props {
  opened: Opened;
  choice: TableChoice;
  table: TableInfo;
  /** The first rows, to which the columns are fitted. */
  sample: Cell[][];
  filter: string;
  onFilter: (filter: string) => void;
  hidden: number[];
  onHide: (hidden: number[]) => void;
}

/** A grid of which only the rows and columns in view exist. */
export function TableGrid({
  opened,
  choice,
  table,
  sample,
  filter,
  onFilter,
  hidden,
  onHide,
}: Props) {
  const [sort, setSort] = useState<TableQuery['sort']>();
  const query = useMemo(() => ({ filter, sort }), [filter, sort]);
  const list = useVirtualRows(ROW_HEIGHT, HEADER_HEIGHT);
  const { scroller } = list;
  const { total, rowAt, error, isCurrent } = useRemoteRows(
    list,
    useCallback(
      (start: number, count: number) =>
        engine.ask(opened.request, 'tableRows', choice, query, start, count),
      [opened, choice, query],
    ),
  );
  useDrawn(opened, isCurrent);
  const { placed, indexWidth, totalWidth, pinnedWidth, resize } = useColumns(
    table,
    sample,
    hidden,
    list.width,
  );
  const order = placed.map(({ index }) => index);
  const [scrollLeft, setScrollLeft] = useState(0);
  const inView = placed.filter(
    ({ isPinned, left, width }) =>
      isPinned || (left + width > scrollLeft && left < scrollLeft + list.width),
  );
  const [focus, setFocus] = useSelectedCell(opened, choice, table, query);
  const { corner, range, stretchTo } = useCellRange(focus, order, query);
  const editing = useGridEditing({ opened, choice, table, query, order }, list.element, range);
  const isDragging = useRef(false);
  const isTouched = useRef(false);
  const id = useId();

  const {
    left = 0,
    width = 0,
    isPinned = true,
  } = placed.find(({ index }) => index === corner?.column) ?? {};
  useEffect(() => {
    if (!corner) return;
    scroller.reveal(corner.position);
    if (!isPinned) scroller.revealAcross(Math.max(0, left - pinnedWidth), left + width);
  }, [scroller, corner, left, width, isPinned, pinnedWidth]);

  function select({ position, column }: GridPlace) {
    setFocus({ position, column });
    stretchTo(undefined);
    const row = rowAt(position)?.index;
    if (table.source && row !== undefined)
      selectField(cellRef(table.source, row, table.columns[column]));
  }
  useSearchResults(
    list.element,
    isCurrent,
    () => total > 0 && select({ position: 0, column: order[0] }),
  );

  function selectRows(first: number, last: number) {
    const from = { position: last, column: order[order.length - 1] };
    setFocus(from);
    stretchTo({ position: first, column: order[0] }, from);
  }

  const follow = (row: number, column: number) =>
    void followCell(opened, choice, row, column).catch(notifyFailure);

  function copy(cells: CellRange, withHeadings = false) {
    const size = cells.count * cells.columns.length;
    const text = engine.ask(opened.request, 'tableText', choice, query, cells, withHeadings);
    void copyText(size === 1 ? 'the cell' : counted(size, 'cell'), text);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.defaultPrevented || event.target !== event.currentTarget || total === 0) return;
    const { position, column } = (event.shiftKey ? corner : focus) ?? {
      position: 0,
      column: order[0],
    };
    const row = rowAt(position);
    const next = rowAfterKey(event.key, position, total, scroller.pageRows);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const command = (event.ctrlKey || event.metaKey) && event.key;
    const moveTo = event.shiftKey && focus ? stretchTo : select;
    if (next !== undefined) moveTo({ position: next, column });
    else if (step) moveTo({ position, column: order[order.indexOf(column) + step] ?? column });
    else if (event.key === 'F2') editing.editCell({ position, column });
    else if (command === 'a') selectRows(0, total - 1);
    else if (command === 'c' && range) copy(range);
    else if (row && event.key === 'Enter' && table.columns[column].links) follow(row.index, column);
    else return;
    event.preventDefault();
  }

  function onPress(event: PointerEvent, place: GridPlace) {
    // A finger may be about to scroll or to press long, so only its tap selects.
    isTouched.current = event.pointerType !== 'mouse';
    if (isTouched.current) return;
    // The menu of a right click is about the whole range.
    if (event.button === 2 && range && isInRange(range, place)) return;
    isDragging.current = event.button === 0;
    if (event.shiftKey && focus) stretchTo(place);
    else select(place);
  }

  const actions = { copy, selectRows, onFilter, onHide, hidden, shownCount: order.length };

  function showCellMenu(event: MouseEvent, place: GridPlace) {
    const { position, column } = place;
    const row = rowAt(position);
    const isOnRange = range && isInRange(range, place);
    const cells = isOnRange ? range : rangeBetween(place, place, order);
    const stretch = isTouched.current && focus && !isOnRange ? () => stretchTo(place) : undefined;
    const link = row && table.columns[column].links ? () => follow(row.index, column) : undefined;
    showContextMenu(event, 'Cell', [
      ...cellMenu(actions, cells, String(row?.cells[column] ?? ''), { follow: link, stretch }),
      ...editing.menuFor(cells, place),
    ]);
  }

  function renderRow(position: number) {
    const row = rowAt(position);
    const isFocused = position === focus?.position;
    const isMany = !!range && range.count * range.columns.length > 1;
    return (
      row && (
        <div
          role="row"
          className="grid-row"
          aria-rowindex={position + 2}
          aria-selected={isFocused && !isMany}
          style={{ width: totalWidth }}
        >
          <div
            role="rowheader"
            aria-colindex={1}
            style={{ width: indexWidth }}
            onClick={({ shiftKey }) =>
              selectRows(position, shiftKey && focus ? focus.position : position)
            }
          >
            {row.index}
          </div>
          {inView.map(({ column, index, left, width, isPinned }) => {
            const place = { position, column: index };
            return (
              <div
                key={index}
                id={isFocused && index === focus.column ? id : undefined}
                role="gridcell"
                aria-colindex={order.indexOf(index) + 2}
                aria-selected={isMany ? isInRange(range, place) : undefined}
                className={classes(
                  typeof row.cells[index] === 'number' && 'number-value',
                  isPinned && 'pinned',
                )}
                style={{ left, width }}
                onPointerDown={(event) => onPress(event, place)}
                onClick={() => isTouched.current && select(place)}
                onPointerEnter={({ buttons }) =>
                  buttons === 1 && isDragging.current && stretchTo(place)
                }
                onDoubleClick={() => table.source && editing.editCell(place)}
                onContextMenu={(event) => showCellMenu(event, place)}
              >
                <CellText
                  cell={row.cells[index]}
                  column={column}
                  isEditable={!!table.source}
                  onFollow={() => follow(row.index, index)}
                />
              </div>
            );
          })}
        </div>
      )
    );
  }

  const header = (
    <div
      role="row"
      className="grid-header"
      aria-rowindex={1}
      style={{ width: totalWidth, height: HEADER_HEIGHT }}
    >
      <div role="columnheader" aria-colindex={1} style={{ width: indexWidth }}>
        #
      </div>
      {inView.map((place) => (
        <HeaderCell
          key={place.index}
          place={place}
          position={order.indexOf(place.index)}
          sort={sort}
          onSort={setSort}
          onResize={(width) => resize(place.index, width)}
          onMenu={(event) =>
            showContextMenu(event, place.column.name, headingMenu(actions, place.index, total))
          }
        />
      ))}
    </div>
  );
  const isFocusDrawn =
    focus &&
    rowAt(focus.position) &&
    focus.position >= list.first &&
    focus.position < list.end &&
    inView.some(({ index }) => index === focus.column);
  return (
    <>
      <div className="fill">
        <VirtualRows
          list={list}
          count={total}
          header={header}
          className="grid wide"
          role="grid"
          aria-label={table.name || 'Table'}
          aria-multiselectable
          aria-rowcount={total + 1}
          aria-colcount={placed.length + 1}
          aria-activedescendant={isFocusDrawn ? id : undefined}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onPointerUp={() => (isDragging.current = false)}
          onScroll={(event) => setScrollLeft(event.currentTarget.scrollLeft)}
        >
          {renderRow}
        </VirtualRows>
      </div>
      {editing.editor}
      <GridStatus
        {...{ table, total, error }}
        focused={focus && table.columns[focus.column]}
        cell={focus && rowAt(focus.position)?.cells[focus.column]}
      />
    </>
  );
}
