import { useCallback, useEffect, useState, type KeyboardEvent, type MouseEvent } from 'react';
import type { Opened } from '../../state/store';
import { selectByte } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { useHexTyping } from '../editing/use-hex-typing';
import { usePaste } from '../editing/use-paste';
import { useDrawn } from '../viewers/use-drawn';
import { useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { rowAfterKey } from '../widgets/list-keys';
import { useAsync } from '../widgets/use-async';
import { CursorValues } from './CursorValues';
import { HexRow, withOwners } from './HexRow';
import { HexToolbar } from './HexToolbar';
import { SectionStrip } from './SectionStrip';
import { useSelectedBytes } from './use-selected-bytes';

const LINE_HEIGHT = 18;
const CHARACTER_WIDTH = 6.35;
/** Bytes are fetched in steps of this many, with a step to spare on each side. */
const FETCH_STEP = 256;

/** Each byte takes two and a half characters in hex and one as text. */
function columnsFor(width: number, digits: number): number {
  return (
    [32, 16, 8].find((columns) => (digits + 3.5 + columns * 3.5) * CHARACTER_WIDTH <= width) ?? 4
  );
}

/** `isMain` is set when the bytes are all that the file has to show. */
export function HexView({ opened, isMain = false }: { opened: Opened; isMain?: boolean }) {
  const [showsValues, setShowsValues] = useState(isMain);
  const { space, span, cursor } = useSelectedBytes(opened);
  const { value: map, error } = useAsync(
    useCallback(() => engine.ask(opened.request, 'byteMap', space), [opened, space]),
  );
  const size = map?.size ?? 0;
  const digits = Math.max(4, Math.max(0, size - 1).toString(16).length);
  const list = useVirtualRows(LINE_HEIGHT);
  const { scroller } = list;
  const columns = columnsFor(list.width, digits);
  const rowCount = Math.ceil(size / columns);

  const start = Math.max(0, Math.floor((list.first * columns) / FETCH_STEP) - 1) * FETCH_STEP;
  const length = (Math.ceil((list.end * columns) / FETCH_STEP) + 1) * FETCH_STEP - start;
  const { value: block } = useAsync(
    useCallback(
      async () => withOwners(await engine.ask(opened.request, 'bytes', space, start, length)),
      [opened, space, start, length],
    ),
  );
  useDrawn(opened, isMain && (block ?? error) !== undefined);

  const { failure } = opened.asset;
  const fault =
    failure?.file === space.file && failure.code === 'damaged' ? failure.offset : undefined;
  const focus = cursor ?? (fault === undefined ? undefined : Math.min(fault, size - 1));
  useEffect(() => {
    if (focus !== undefined && focus >= 0) scroller.reveal(Math.floor(focus / columns));
  }, [scroller, focus, columns, space]);

  const [isEditing, setEditing] = useState(false);
  const typing = useHexTyping(space, size, cursor);
  usePaste(list.element, isEditing ? typing.paste : undefined);

  const moveTo = (offset: number) =>
    void selectByte(opened, space, Math.max(0, Math.min(offset, size - 1)));

  function onClick({ target }: MouseEvent) {
    const offset = target instanceof HTMLElement ? target.dataset.offset : undefined;
    if (offset !== undefined) moveTo(Number(offset));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.altKey) return;
    if (isEditing && !event.ctrlKey && !event.metaKey && typing.type(event.key))
      return event.preventDefault();
    const at = cursor ?? 0;
    const row = rowAfterKey(event.key, Math.floor(at / columns), rowCount, scroller.pageRows);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (row !== undefined) moveTo(row * columns + (at % columns));
    else if (step) moveTo(at + step);
    else return;
    event.preventDefault();
  }

  const holdsFiles =
    !!opened.asset.archive && space.file === opened.asset.path && space.path === '';
  const shown = { offset: list.first * columns, length: (list.end - list.first) * columns };
  return (
    <div className="column hex-view">
      <HexToolbar
        {...{ opened, space, size, cursor, showsValues, isEditing }}
        onShowValues={setShowsValues}
        onEdit={(wanted) => {
          setEditing(wanted);
          list.element?.focus();
        }}
      />
      {isEditing && (
        <small className="hex-space name" role="status">
          {typing.firstDigit === ''
            ? 'Type or paste hexadecimal digits to overwrite the bytes at the cursor.'
            : `${typing.firstDigit.toUpperCase()}_`}
        </small>
      )}
      {map && size > 0 && (
        <SectionStrip map={map} shown={shown} holdsFiles={holdsFiles} onGoTo={moveTo} />
      )}
      <div className="fill">
        <VirtualRows
          list={list}
          count={rowCount}
          role="region"
          aria-label="Bytes"
          tabIndex={0}
          onClick={onClick}
          onKeyDown={onKeyDown}
        >
          {(row) =>
            block && (
              <HexRow
                {...{ block, columns, digits, cursor, fault }}
                offset={row * columns}
                selection={span}
              />
            )
          }
        </VirtualRows>
        {error !== undefined && <p className="empty-note">The bytes cannot be read: {error}</p>}
      </div>
      {showsValues && <CursorValues {...{ opened, space }} offset={cursor ?? 0} />}
    </div>
  );
}
