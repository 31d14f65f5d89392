import { Columns2, GitCompareArrows, Layers2 } from 'lucide-react';
import { useState } from 'react';
import { DEFAULT_TOLERANCE, summarizeDiff } from '../../analysis/diff/difference';
import { showTogether, startDiff } from '../../state/jobs/comparing';
import { setJobPath } from '../../state/jobs/dialogs';
import { useApp } from '../../state/store';
import { classes } from '../format';
import { JobStatus } from '../jobs/JobStatus';
import { PlacePicker } from '../jobs/PlacePicker';
import { StartButton } from '../jobs/StartButton';
import { closeDialog, Dialog } from '../widgets/Dialog';
import { Select } from '../widgets/Select';
import { Differences } from './Differences';

const TOLERANCES = [0, DEFAULT_TOLERANCE, 1e-4, 1e-3, 1e-2].map(
  (value) => [value, value === 0 ? 'Exact floats' : `Floats within ${value}`] as const,
);

function ViewButtons({ a, b }: { a: string; b: string }) {
  function show(overlaid: boolean) {
    closeDialog();
    void showTogether(a, b, overlaid);
  }
  return (
    <div className="dialog-actions">
      <button className="button" onClick={() => show(false)}>
        <Columns2 /> Side by side
      </button>
      <button className="button" title="B shows in orange" onClick={() => show(true)}>
        <Layers2 /> Overlaid
      </button>
    </div>
  );
}

export default function DiffDialog() {
  const { diffA: a, diffB: b } = useApp((state) => state.jobPaths);
  const { result } = useApp((state) => state.jobs.diff) ?? {};
  const [tolerance, setTolerance] = useState(DEFAULT_TOLERANCE);
  return (
    <Dialog title="Compare files" className="report-dialog">
      <div className="job-form">
        <span>A</span>
        <PlacePicker label="A" path={a} onChoose={(path) => setJobPath('diffA', path)} />
        <span>B</span>
        <PlacePicker label="B" path={b} onChoose={(path) => setJobPath('diffB', path)} />
      </div>
      <div className="job-bar">
        <p role="status" className={classes('job-summary', !result && 'muted')}>
          {result
            ? `${summarizeDiff(result)}.`
            : 'Choose two files, archives or folders of the drop.'}
        </p>
        <Select label="Tolerance" value={tolerance} options={TOLERANCES} onChange={setTolerance} />
        <StartButton job="diff" start={a && b ? () => startDiff(a, b, tolerance) : undefined}>
          <GitCompareArrows /> Compare
        </StartButton>
      </div>
      <JobStatus name="diff" />
      {result && result.differences.length > 0 && <Differences report={result} />}
      {a && b && result?.areModels && <ViewButtons a={a} b={b} />}
    </Dialog>
  );
}
