import { useCallback, useEffect } from 'react';
import { engine } from '../../state/engine-client';
import { setOption } from '../../state/request-changes';
import { selectByte } from '../../state/selection';
import type { Opened } from '../../state/store';
import { classes, counted } from '../format';
import { useSelectedBytes } from '../hex/use-selected-bytes';
import { Select } from '../widgets/Select';
import { useAsync } from '../widgets/use-async';
import { useRemoteRows, useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { useDrawn } from './use-drawn';

const LINE_HEIGHT = 19;

const ENCODINGS = Object.entries({
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Western (1252)',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  gbk: 'Simplified Chinese (GBK)',
  big5: 'Traditional Chinese (Big5)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-kr': 'Korean (EUC-KR)',
});

export function TextViewer({ opened, encoding }: { opened: Opened; encoding: string }) {
  const list = useVirtualRows(LINE_HEIGHT);
  const { total, rowAt, isCurrent } = useRemoteRows(
    list,
    useCallback(
      (start: number, count: number) => engine.ask(opened.request, 'textRows', start, count),
      [opened],
    ),
  );
  useDrawn(opened, isCurrent);

  const { space, span } = useSelectedBytes(opened);
  const marked = space.file === opened.asset.path && space.path === '' ? span : undefined;
  const offset = marked?.offset;
  const { value: markedRow } = useAsync(
    useCallback(
      async () =>
        offset === undefined ? undefined : engine.ask(opened.request, 'textRowAt', offset),
      [opened, offset],
    ),
  );
  const { scroller } = list;
  useEffect(() => {
    if (markedRow !== undefined) scroller.reveal(markedRow);
  }, [scroller, markedRow]);

  function renderRow(index: number) {
    const row = rowAt(index);
    if (!row) return null;
    const isMarked =
      marked &&
      row.offset < marked.offset + marked.length &&
      marked.offset < row.offset + row.length;
    const select = () =>
      void selectByte(opened, { file: opened.asset.path, path: '' }, row.offset, row.length);
    return (
      <div className={classes('text-line', isMarked && 'marked')}>
        <span className="line-number" onClick={select}>
          {row.line}
        </span>
        {row.text}
      </div>
    );
  }

  return (
    <>
      <div className="toolbar">
        <Select
          label="Encoding"
          value={encoding}
          options={ENCODINGS}
          onChange={(chosen) => void setOption('encoding', chosen)}
        />
        <span className="muted">{counted(total, 'row')}</span>
      </div>
      <div className="fill">
        <VirtualRows
          list={list}
          count={total}
          className="text-view wide"
          role="region"
          aria-label="Text"
          tabIndex={0}
        >
          {renderRow}
        </VirtualRows>
      </div>
    </>
  );
}
