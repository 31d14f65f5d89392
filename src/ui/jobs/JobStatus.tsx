import { cancelJob } from '../../state/jobs/run-job';
import { useApp, type Jobs } from '../../state/store';
import { sentence } from '../panels/ProblemsPanel';
import '../styles/jobs.css';

/** A job's progress while it runs, and its error if it fails. */
export function JobStatus({ name }: { name: keyof Jobs }) {
  const { progress, error } = useApp((state) => state.jobs[name]) ?? {};
  if (error !== undefined) {
    return (
      <p className="severity-error" role="alert">
        {sentence(error)}
      </p>
    );
  }
  if (!progress) return null;
  return (
    <div className="job-progress">
      <span className="name muted">{progress.label}</span>
      <button className="button" onClick={() => cancelJob(name)}>
        Cancel
      </button>
      <progress aria-label="Progress" value={progress.fraction || undefined} />
    </div>
  );
}
