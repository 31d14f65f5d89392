import type { LucideIcon } from 'lucide-react';
import { IconButton } from './IconButton';

interface Props {
  icon: LucideIcon;
  label: string;
  /** The key that does the same on the focused row, since a tree is one stop for Tab. */
  shortcut: string;
  run: () => unknown;
}

/** A button that shows in a row under the pointer. */
export function RowAction({ run, ...face }: Props) {
  return (
    <IconButton
      {...face}
      className="row-action"
      tabIndex={-1}
      onDoubleClick={(event) => event.stopPropagation()}
      onClick={(event) => {
        event.stopPropagation();
        run();
      }}
    />
  );
}
