import { Pencil } from 'lucide-react';
import { useCallback, useEffect } from 'react';
import { extensionOf } from '../../files/paths';
import { editText } from '../../state/editing/editing';
import type { Opened } from '../../state/store';
import { selectByte } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { classes, counted } from '../format';
import { useSelectedBytes } from '../hex/use-selected-bytes';
import { IconButton } from '../widgets/IconButton';
import { useRemoteRows, useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { useAsync } from '../widgets/use-async';
import { EncodingSelect } from './EncodingSelect';
import { tokenize } from './syntax';
import { useDrawn } from './use-drawn';

const LINE_HEIGHT = 19;

function Coloured({ line }: { line: string }) {
  return tokenize(line).map(({ kind, text }, index) => (
    <span key={index} className={kind && `token-${kind}`}>
      {text}
    </span>
  ));
}

export function TextViewer({ opened, encoding }: { opened: Opened; encoding: string }) {
  const list = useVirtualRows(LINE_HEIGHT);
  const { format, path } = opened.asset;
  const isProse = format === 'text' && ['', 'txt', 'md'].includes(extensionOf(path));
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
        {isProse ? row.text : <Coloured line={row.text} />}
      </div>
    );
  }

  return (
    <>
      <div className="toolbar">
        <IconButton
          icon={Pencil}
          label="Edit the text"
          onClick={() => editText(path, offset ?? rowAt(list.first)?.offset)}
        />
        <EncodingSelect request={opened.request} encoding={encoding} />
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
