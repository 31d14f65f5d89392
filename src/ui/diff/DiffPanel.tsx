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
import { Select } from '../widgets/Select';
import { Differences } from './Differences';
import { SideBadge } from './SideLabel';

const TOLERANCES = [0, DEFAULT_TOLERANCE, 1e-4, 1e-3, 1e-2].map(
  (value) => [value, value === 0 ? 'Exact floats' : `Floats within ${value}`] as const,
);

function ViewButtons({ a, b }: { a: string; b: string }) {
  return (
    <>
      <button className="button" onClick={() => void showTogether(a, b, false)}>
        <Columns2 /> Side by side
      </button>
      <button
        className="button"
        title="B shows in orange"
        onClick={() => void showTogether(a, b, true)}
      >
        <Layers2 /> Overlaid
      </button>
    </>
  );
}

export default function DiffPanel() {
  const { diffA: a, diffB: b } = useApp((state) => state.jobPaths);
  const { result } = useApp((state) => state.jobs.diff) ?? {};
  const [tolerance, setTolerance] = useState(DEFAULT_TOLERANCE);
  return (
    <div className="column dock-content">
      <div className="job-bar">
        <span className="job-side">
          <SideBadge side="A" />
          <PlacePicker label="A" path={a} onChoose={(path) => setJobPath('diffA', path)} />
        </span>
        <span className="job-side">
          <SideBadge side="B" />
          <PlacePicker label="B" path={b} onChoose={(path) => setJobPath('diffB', path)} />
        </span>
        <Select label="Tolerance" value={tolerance} options={TOLERANCES} onChange={setTolerance} />
        <StartButton job="diff" start={a && b ? () => startDiff(a, b, tolerance) : undefined}>
          <GitCompareArrows /> Compare
        </StartButton>
      </div>
      <JobStatus name="diff" />
      <Differences report={result}>
        <p role="status" className={classes('job-summary', !result && 'muted')}>
          {result
            ? `${summarizeDiff(result)}.`
            : 'Choose two files, archives or folders of the drop.'}
        </p>
        {a && b && result?.areModels && <ViewButtons a={a} b={b} />}
      </Differences>
    </div>
  );
}
