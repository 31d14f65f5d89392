import type { Cell, Column, TableInfo } from '../../asset/model/table';
import { counted } from '../format';

/** A longer text may be cut in its cell, so it is repeated here. */
const SHORT_TEXT = 20;
const MAX_TEXT = 120;

interface Props {
  table: TableInfo;
  /** How many rows pass the filter. */
  total: number;
  focused?: Column;
  cell?: Cell;
  error?: string;
}

/** The counts, and what the focused column holds: keys and fingers cannot reach its tooltip. */
export function GridStatus({ table, total, focused, cell, error }: Props) {
  const rows = `${counted(total, 'row')}${total < table.rowCount ? ' match' : ''}`;
  const parts = [
    `${rows}, ${counted(table.columns.length, 'column')}`,
    focused && `${focused.name}: ${focused.type}`,
    typeof cell === 'string' && cell.length > SHORT_TEXT && cell.slice(0, MAX_TEXT),
    focused?.description,
  ];
  return (
    <small className="grid-status" role="status">
      {error ?? parts.filter(Boolean).join(' · ')}
    </small>
  );
}
