import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { showDialog } from '../../state/store';
import { classes } from '../format';
import { IconButton } from './IconButton';

interface Props {
  title: string;
  /** Leaves out the title bar. */
  bare?: boolean;
  className?: string;
  children: ReactNode;
}

export const closeDialog = () => showDialog(undefined);

function showModal(dialog: HTMLDialogElement | null): void {
  if (!dialog || dialog.open) return;
  dialog.showModal();
  dialog.querySelector<HTMLElement>('input, .primary')?.focus();
}

/** A modal dialog. Escape or a click outside closes it. */
export function Dialog({ title, bare, className, children }: Props) {
  return (
    <dialog
      ref={showModal}
      className={classes('dialog', className)}
      aria-label={title}
      onClose={closeDialog}
      onPointerDown={(event) => event.target === event.currentTarget && closeDialog()}
    >
      {!bare && (
        <div className="dialog-title">
          <h2>{title}</h2>
          <IconButton icon={X} label="Close" onClick={closeDialog} />
        </div>
      )}
      <div className="dialog-body">{children}</div>
    </dialog>
  );
}
