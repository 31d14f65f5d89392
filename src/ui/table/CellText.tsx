import type { Cell, Column } from '../../asset/model/table';
import { PlayButton } from './PlayButton';

interface Props {
  cell: Cell;
  column: Column;
  onFollow: () => void;
}

export function CellText({ cell, column, onFollow }: Props) {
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
  if (column.links && text !== '') {
    return (
      <span className="link" onClick={onFollow}>
        {text}
      </span>
    );
  }
  return cell === false ? <span className="muted">{text}</span> : text;
}
