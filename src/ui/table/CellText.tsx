import { useEffect, useRef, type MouseEvent } from 'react';
import type { Cell, Column } from '../../asset/model/table';
import { PlayButton } from './PlayButton';

interface Props {
  cell: Cell;
  column: Column;
  /** Set where a double click edits the cell. */
  isEditable: boolean;
  onFollow: () => void;
}

const DOUBLE_CLICK_MS = 300;

/** A click follows it, unless that click stretches a range or turns out to be a double one. */
function CellLink({
  text,
  isEditable,
  onFollow,
}: Omit<Props, 'cell' | 'column'> & { text: string }) {
  const timer = useRef<number>(undefined);
  const cancel = () => clearTimeout(timer.current);
  useEffect(() => cancel, []);

  function onClick({ detail, shiftKey }: MouseEvent) {
    if (shiftKey || (isEditable && detail > 1)) return;
    if (isEditable) timer.current = window.setTimeout(onFollow, DOUBLE_CLICK_MS);
    else onFollow();
  }

  return (
    <span className="link" onPointerDown={cancel} onClick={onClick}>
      {text}
    </span>
  );
}

export function CellText({ cell, column, ...link }: Props) {
  const text = String(cell ?? '');
  if (column.isColor && /^#[\da-f]{6}$/i.test(text)) {
    return (
      <>
        <span className="swatch" style={{ background: text }} />
        {text}
      </>
    );
  }
  if (column.isSound && text !== '') return <PlayButton path={text} />;
  if (column.links && text !== '') return <CellLink text={text} {...link} />;
  return cell === false ? <span className="muted">{text}</span> : text;
}
