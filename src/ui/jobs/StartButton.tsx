import type { ReactNode } from 'react';
import { useApp, type Jobs } from '../../state/store';
import { classes } from '../format';

interface Props {
  job: keyof Jobs;
  /** Undefined while the job's inputs are incomplete. */
  start: (() => unknown) | undefined;
  isSecondary?: boolean;
  title?: string;
  children: ReactNode;
}

/** It is never truly disabled, since it would lose the focus as soon as it is pressed. */
export function StartButton({ job, start, isSecondary, title, children }: Props) {
  const isRunning = useApp((state) => !!state.jobs[job]?.progress);
  return (
    <button
      className={classes('button', !isSecondary && 'primary')}
      title={title}
      aria-disabled={isRunning || !start}
      onClick={() => !isRunning && start?.()}
    >
      {children}
    </button>
  );
}
