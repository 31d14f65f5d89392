import { useEffect, useState } from 'react';
import { cancelTask } from '../../state/files/opening';
import { useApp } from '../../state/store';

/** The card waits this long before it appears, so that a short task does not flash it. */
const DELAY_MS = 250;

function Card() {
  const progress = useApp((state) => state.progress);
  return (
    <div className="progress-card" role="status">
      <span className="name">{progress?.label}</span>
      <button className="button" onClick={cancelTask}>
        Cancel
      </button>
      <progress aria-label="Progress" value={progress?.fraction || undefined} />
    </div>
  );
}

export function ProgressCard() {
  const isBusy = useApp((state) => !!state.progress);
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    if (!isBusy) return;
    const timer = setTimeout(() => setLate(true), DELAY_MS);
    return () => {
      clearTimeout(timer);
      setLate(false);
    };
  }, [isBusy]);
  return isBusy && isLate && <Card />;
}
