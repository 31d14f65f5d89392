import type { Column, TableInfo } from '../../asset/model/table';
import { counted } from '../format';

interface Props {
  table: TableInfo;
  /** How many rows pass the filter. */
  total: number;
  focused?: Column;
  error?: string;
}

/** The counts, and what the focused column holds: keys and fingers cannot reach its tooltip. */
export function GridStatus({ table, total, focused, error }: Props) {
  const rows = `${counted(total, 'row')}${total < table.rowCount ? ' match' : ''}`;
  const parts = [
    `${rows}, ${counted(table.columns.length, 'column')}`,
    focused && `${focused.name}: ${focused.type}`,
    focused?.description,
  ];
  return (
    <small className="grid-status" role="status">
      {error ?? parts.filter(Boolean).join(' · ')}
    </small>
  );
}
