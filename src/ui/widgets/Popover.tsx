import { useId, useState, type ReactNode, type ToggleEvent } from 'react';
import { classes } from '../format';

const GAP = 4;
const WIDTH = 280;

interface Props {
  label: string;
  /** What the button shows. */
  face: ReactNode;
  className?: string;
  children: (close: () => void) => ReactNode;
}

/** A button with a panel that opens towards the middle of the window. */
export function Popover({ label, face, className, children }: Props) {
  const id = useId();
  const [button, setButton] = useState<HTMLElement | null>(null);
  const [isOpen, setOpen] = useState(false);

  function place({ newState, currentTarget: { style } }: ToggleEvent<HTMLElement>) {
    if (newState !== 'open' || !button) return;
    const { left, right, top, bottom } = button.getBoundingClientRect();
    const opensUp = top > innerHeight / 2;
    const opensLeft = left + WIDTH > innerWidth;
    style.top = opensUp ? 'auto' : `${bottom + GAP}px`;
    style.bottom = opensUp ? `${innerHeight - top + GAP}px` : 'auto';
    style.left = opensLeft ? 'auto' : `${left}px`;
    style.right = opensLeft
      ? `${Math.max(GAP, Math.min(innerWidth - right, innerWidth - WIDTH))}px`
      : 'auto';
  }

  return (
    <>
      <button
        ref={setButton}
        className={classes('button', className)}
        aria-label={label}
        title={label}
        popoverTarget={id}
      >
        {face}
      </button>
      <div
        id={id}
        className="popover"
        popover="auto"
        onBeforeToggle={place}
        onToggle={(event) => setOpen(event.newState === 'open')}
      >
        {isOpen && children(() => document.getElementById(id)?.hidePopover())}
      </div>
    </>
  );
}
