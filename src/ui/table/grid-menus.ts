import { ArrowRight, Copy, EyeOff, Filter, Rows3, SquareDashed } from 'lucide-react';
import type { CellRange } from '../../engine/service/table-server';
import type { MenuGroups } from '../menus/menu';

interface GridActions {
  copy: (cells: CellRange, withHeadings?: boolean) => void;
  selectRows: (first: number, last: number) => void;
  onFilter: (filter: string) => void;
  onHide: (hidden: number[]) => void;
  hidden: number[];
  shownCount: number;
}

function hidingItems({ onHide, hidden, shownCount }: GridActions, columns: number[]) {
  return [
    columns.length < shownCount && {
      Icon: EyeOff,
      label: columns.length === 1 ? 'Hide the column' : 'Hide the columns',
      run: () => onHide([...hidden, ...columns]),
    },
    hidden.length > 0 && { label: 'Show all columns', run: () => onHide([]) },
  ];
}

/** `text`, `follow` and `stretch` belong to the cell under the pointer. */
export function cellMenu(
  actions: GridActions,
  cells: CellRange,
  text: string,
  { follow, stretch }: { follow?: () => void; stretch?: () => void },
): MenuGroups {
  const { copy, selectRows, onFilter } = actions;
  const filter = /\s/.test(text) ? text : `=${text}`;
  return [
    [
      follow && { Icon: ArrowRight, label: 'Follow the link', key: 'Enter', run: follow },
      stretch && { Icon: SquareDashed, label: 'Select up to here', run: stretch },
    ],
    [
      { Icon: Copy, label: 'Copy', key: 'Ctrl+C', run: () => copy(cells) },
      { label: 'Copy with headings', run: () => copy(cells, true) },
      {
        Icon: Rows3,
        label: 'Select the whole row',
        run: () => selectRows(cells.first, cells.first + cells.count - 1),
      },
      text !== '' && { Icon: Filter, label: 'Filter by this value', run: () => onFilter(filter) },
    ],
    hidingItems(actions, cells.columns),
  ];
}

export function headingMenu(actions: GridActions, column: number, count: number): MenuGroups {
  const cells = { first: 0, count, columns: [column] };
  return [
    [{ Icon: Copy, label: 'Copy the column', run: () => actions.copy(cells, true) }],
    hidingItems(actions, [column]),
  ];
}
