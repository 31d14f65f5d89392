import { ListChecks } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { summarizeCheck, type CheckReport } from '../../analysis/check/check-run';
import { SEVERITIES } from '../../analysis/check/findings';
import { describeDiagnostic, type Diagnostic } from '../../asset/model/asset';
import { describeSite } from '../../binary/format-error';
import { startCheck } from '../../state/jobs/checking';
import { setJobPath } from '../../state/jobs/dialogs';
import { useApp } from '../../state/store';
import { JobStatus } from '../jobs/JobStatus';
import { PlacePicker } from '../jobs/PlacePicker';
import { ReportList, ReportText } from '../jobs/ReportList';
import { SaveReport } from '../jobs/SaveReport';
import { StartButton } from '../jobs/StartButton';
import { visitSite } from '../jobs/visit-site';
import { sentence, SEVERITY_ICONS } from '../panels/ProblemsPanel';
import { matchesQuery } from '../widgets/ChoiceList';
import { Dialog } from '../widgets/Dialog';
import { SearchBox } from '../widgets/SearchBox';
import { Select } from '../widgets/Select';

const GROUPINGS = {
  code: ({ code }: Diagnostic) => code,
  file: ({ file = '' }: Diagnostic) => file,
};
const GROUPING_CHOICES = [
  ['code', 'By kind'],
  ['file', 'By file'],
] as const;
/** The mildest of `SEVERITIES` that shows. */
const LEVEL_CHOICES = [
  [2, 'All problems'],
  [1, 'Errors and warnings'],
  [0, 'Errors only'],
] as const;

function ProblemRow({ problem }: { problem: Diagnostic }) {
  const { severity, message } = problem;
  const Icon = SEVERITY_ICONS[severity];
  return (
    <button className="report-row" onClick={() => void visitSite(problem, 'check')}>
      <Icon className={`severity-${severity}`} role="img" aria-label={severity} />
      <ReportText main={sentence(message)} detail={describeSite(problem)} />
    </button>
  );
}

function Problems({ report }: { report: CheckReport }) {
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed);
  const [level, setLevel] = useState<number>(LEVEL_CHOICES[0][0]);
  const [grouping, setGrouping] = useState<keyof typeof GROUPINGS>('code');
  const shown = useMemo(
    () =>
      report.diagnostics.filter(
        (problem) =>
          SEVERITIES.indexOf(problem.severity) <= level &&
          matchesQuery(`${problem.code} ${describeDiagnostic(problem)}`, query),
      ),
    [report, level, query],
  );
  return (
    <>
      <div className="job-bar">
        <SearchBox label="Filter problems" value={typed} onChange={setTyped} />
        <Select label="Severity" value={level} options={LEVEL_CHOICES} onChange={setLevel} />
        <Select
          label="Grouping"
          value={grouping}
          options={GROUPING_CHOICES}
          onChange={setGrouping}
        />
        <SaveReport name="check.json" report={report} />
      </div>
      <ReportList label="Problems found" items={shown} groupOf={GROUPINGS[grouping]}>
        {(problem) => <ProblemRow problem={problem} />}
      </ReportList>
    </>
  );
}

export default function CheckDialog() {
  const path = useApp((state) => state.jobPaths.check);
  const { result } = useApp((state) => state.jobs.check) ?? {};
  return (
    <Dialog title="Check files" className="report-dialog">
      <div className="job-bar">
        <PlacePicker
          label="What to check"
          path={path}
          offersWholeDrop
          onChoose={(chosen) => setJobPath('check', chosen)}
        />
        <StartButton job="check" start={() => startCheck(path)}>
          <ListChecks /> {result ? 'Check again' : 'Check'}
        </StartButton>
      </div>
      <JobStatus name="check" />
      <p role="status" className={result ? undefined : 'muted'}>
        {result
          ? `${summarizeCheck(result)}.`
          : 'Finds unreadable files, missing references, engine limits, bad geometry and unused textures.'}
      </p>
      {result && result.diagnostics.length > 0 && <Problems report={result} />}
    </Dialog>
  );
}
