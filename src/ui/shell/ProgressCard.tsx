import { cancelTask } from '../../state/opening';
import { useApp } from '../../state/store';

/** Its style fades it in late, so that quick work shows nothing. */
export function ProgressCard() {
  const progress = useApp((state) => state.progress);
  if (!progress) return null;
  return (
    <div className="progress-card" role="status">
      <span className="name">{progress.label}</span>
      <button className="button" onClick={cancelTask}>
        Cancel
      </button>
      <progress aria-label="Progress" value={progress.fraction || undefined} />
    </div>
  );
}
