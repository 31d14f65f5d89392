import { useCallback, useEffect, useId, useMemo, useState, type KeyboardEvent } from 'react';
import { cellRef, type Cell, type TableChoice, type TableInfo } from '../../asset/model/table';
import type { TableQuery } from '../../engine/service/table-order';
import { notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { followCell } from '../../state/view/navigation';
import { selectField } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { copyText } from '../clipboard';
import { classes } from '../format';
import { useDrawn } from '../viewers/use-drawn';
import { ROW_HEIGHT, useRemoteRows, useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { rowAfterKey } from '../widgets/list-keys';
import { CellText } from './CellText';
import { GridStatus } from './GridStatus';
import { HeaderCell } from './HeaderCell';
import { INDEX_WIDTH, useColumns } from './use-columns';
import { useSelectedCell } from './use-selected-cell';

const HEADER_HEIGHT = 26;

interface Props {
  opened: Opened;
  choice: TableChoice;
  table: TableInfo;
  /** The first rows, to which the columns are fitted. */
  sample: Cell[][];
  filter: string;
}

/** A grid of which only the rows and columns in view exist. */
export function TableGrid({ opened, choice, table, sample, filter }: Props) {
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
  const { placed, totalWidth, resize } = useColumns(table.columns, sample);
  const [scrollLeft, setScrollLeft] = useState(0);
  // A leading key stays in view, so that a row of a wide table keeps its name.
  const pinned = placed.find(
    ({ index, column, width }) => index === 0 && column.key && width < list.width / 2,
  );
  const inView = placed.filter(
    (place) =>
      place === pinned ||
      (place.left + place.width > scrollLeft && place.left < scrollLeft + list.width),
  );
  const covered = INDEX_WIDTH + (pinned?.width ?? 0);
  const [focus, setFocus] = useSelectedCell(opened, choice, table, query);
  const id = useId();

  const { left = 0, width = 0 } = placed[focus?.column ?? 0] ?? {};
  useEffect(() => {
    if (!focus) return;
    scroller.reveal(focus.position);
    scroller.revealAcross(Math.max(0, left - covered), left + width);
  }, [scroller, focus, left, width, covered]);

  function select(position: number, column: number) {
    setFocus({ position, column });
    const row = rowAt(position)?.index;
    if (table.source && row !== undefined)
      selectField(cellRef(table.source, row, table.columns[column]));
  }

  const follow = (row: number, column: number) =>
    void followCell(opened, choice, row, column).catch(notifyFailure);

  async function copy(position: number, column: number) {
    const { rows } = await engine.ask(opened.request, 'tableRows', choice, query, position, 1);
    await copyText('the cell', String(rows.at(0)?.cells[column] ?? ''));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.defaultPrevented || event.target !== event.currentTarget) return;
    const { position, column } = focus ?? { position: 0, column: 0 };
    const row = rowAt(position);
    const next = rowAfterKey(event.key, position, total, scroller.pageRows);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isCopy = event.key === 'c' && (event.ctrlKey || event.metaKey);
    if (next !== undefined) select(next, column);
    else if (step) select(position, Math.max(0, Math.min(column + step, placed.length - 1)));
    else if (row && isCopy) void copy(position, column).catch(notifyFailure);
    else if (row && event.key === 'Enter' && table.columns[column].links) follow(row.index, column);
    else return;
    event.preventDefault();
  }

  function renderRow(position: number) {
    const row = rowAt(position);
    const isFocused = position === focus?.position;
    return (
      row && (
        <div
          role="row"
          className="grid-row"
          aria-rowindex={position + 2}
          aria-selected={isFocused}
          style={{ width: totalWidth }}
        >
          <div role="rowheader" aria-colindex={1} style={{ width: INDEX_WIDTH }}>
            {row.index}
          </div>
          {inView.map(({ column, index, left, width }) => (
            <div
              key={index}
              id={isFocused && index === focus.column ? id : undefined}
              role="gridcell"
              aria-colindex={index + 2}
              className={classes(
                typeof row.cells[index] === 'number' && 'number-value',
                index === pinned?.index && 'pinned',
              )}
              style={{ left, width }}
              onPointerDown={() => select(position, index)}
            >
              <CellText
                cell={row.cells[index]}
                column={column}
                onFollow={() => follow(row.index, index)}
              />
            </div>
          ))}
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
      <div role="columnheader" aria-colindex={1} style={{ width: INDEX_WIDTH }}>
        #
      </div>
      {inView.map((place) => (
        <HeaderCell
          key={place.index}
          place={place}
          isPinned={place === pinned}
          sort={sort}
          onSort={setSort}
          onResize={(width) => resize(place.index, width)}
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
          aria-rowcount={total + 1}
          aria-colcount={placed.length + 1}
          aria-activedescendant={isFocusDrawn ? id : undefined}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onScroll={(event) => setScrollLeft(event.currentTarget.scrollLeft)}
        >
          {renderRow}
        </VirtualRows>
      </div>
      <GridStatus {...{ table, total, error }} focused={focus && table.columns[focus.column]} />
    </>
  );
}
