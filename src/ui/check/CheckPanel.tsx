import { ChevronRight, ListChecks } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { summarizeCheck, type CheckReport } from '../../analysis/check/check-run';
import { SEVERITIES } from '../../analysis/check/findings';
import type { Finding } from '../../api/types';
import { describeDiagnostic, type Diagnostic } from '../../asset/model/asset';
import { describeSite } from '../../binary/format-error';
import { startCheck } from '../../state/jobs/checking';
import { setJobPath } from '../../state/jobs/dialogs';
import { useApp } from '../../state/store';
import { classes, counted } from '../format';
import { JobStatus } from '../jobs/JobStatus';
import { PlacePicker } from '../jobs/PlacePicker';
import { ReportList, ReportText } from '../jobs/ReportList';
import { SaveReport } from '../jobs/SaveReport';
import { StartButton } from '../jobs/StartButton';
import { visitSite } from '../jobs/visit-site';
import { sentence, SEVERITY_ICONS } from '../panels/ProblemsPanel';
import { matchesQuery } from '../widgets/ChoiceList';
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

/** A finding, or one of the places of an unfolded one. */
type Row = Finding & { isPlace?: boolean };

function placesOf(finding: Finding): Row[] {
  const { severity, code, places } = finding;
  return places?.map((place) => ({ severity, code, ...place })) ?? [finding];
}

function ProblemRow({
  row,
  isUnfolded,
  onFold,
}: {
  row: Row;
  isUnfolded: boolean;
  onFold: () => void;
}) {
  const { severity, message, count, isPlace } = row;
  const Icon = SEVERITY_ICONS[severity];
  return (
    <button
      className={classes('report-row', isPlace && 'report-place')}
      aria-expanded={count === undefined ? undefined : isUnfolded}
      onClick={() => (count === undefined ? void visitSite(row) : onFold())}
    >
      <Icon className={`severity-${severity}`} role="img" aria-label={severity} />
      <ReportText
        main={sentence(message)}
        detail={count === undefined ? describeSite(row) : `In ${counted(count, 'place')}`}
      />
      {count !== undefined && (
        <span className="twisty">
          <ChevronRight />
        </span>
      )}
    </button>
  );
}

function Problems({ report }: { report: CheckReport }) {
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed);
  const [level, setLevel] = useState<number>(LEVEL_CHOICES[0][0]);
  const [grouping, setGrouping] = useState<keyof typeof GROUPINGS>('code');
  const [unfolded, setUnfolded] = useState<Finding>();
  const shown = useMemo(() => {
    const matches = (row: Row) => matchesQuery(`${row.code} ${describeDiagnostic(row)}`, query);
    return report.diagnostics.flatMap((finding): Row[] => {
      const places = placesOf(finding).filter(matches);
      if (SEVERITIES.indexOf(finding.severity) > level || places.length === 0) return [];
      if (grouping === 'file' || !finding.places) return places;
      const below =
        finding === unfolded ? places.map((place) => ({ ...place, isPlace: true })) : [];
      return [finding, ...below];
    });
  }, [report, level, query, grouping, unfolded]);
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
        {(row) => (
          <ProblemRow
            row={row}
            isUnfolded={row === unfolded}
            onFold={() => setUnfolded(row === unfolded ? undefined : row)}
          />
        )}
      </ReportList>
    </>
  );
}

export default function CheckPanel() {
  const path = useApp((state) => state.jobPaths.check);
  const { result } = useApp((state) => state.jobs.check) ?? {};
  return (
    <div className="column dock-content">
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
    </div>
  );
}
