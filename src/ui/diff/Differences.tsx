import { Diff, Minus, Plus } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { describeChange, type Difference, type DiffReport } from '../../analysis/diff/difference';
import { ReportList, ReportText } from '../jobs/ReportList';
import { SaveReport } from '../jobs/SaveReport';
import { visitSite } from '../jobs/visit-site';
import { matchesQuery } from '../widgets/ChoiceList';
import { SearchBox } from '../widgets/SearchBox';
import { Select } from '../widgets/Select';
import { SideBadge } from './SideLabel';

const KIND_ICONS = { added: Plus, removed: Minus, changed: Diff };
const KIND_CHOICES = [
  ['all', 'All changes'],
  ['added', 'Added'],
  ['removed', 'Removed'],
  ['changed', 'Changed'],
] as const;

function groupOf({ entry, section }: Difference): string {
  return entry === undefined ? section[0].toUpperCase() + section.slice(1) : `${entry}: ${section}`;
}

function DifferenceRow({ difference }: { difference: Difference }) {
  const { kind, subject, a, b } = difference;
  const Icon = KIND_ICONS[kind];
  const sites = [
    ['A', a],
    ['B', b],
  ] as const;
  return (
    <div className="report-row">
      <Icon className={`diff-${kind}`} role="img" aria-label={kind} />
      <ReportText main={subject} detail={describeChange(difference)} />
      {sites.map(([side, site]) => (
        <button
          key={side}
          className="button quiet"
          aria-label={`Show ${subject} in ${side}`}
          title={site && `Show it in ${site.file}`}
          disabled={!site}
          onClick={() => site && void visitSite(site)}
        >
          <SideBadge side={side} />
        </button>
      ))}
    </div>
  );
}

/** `children` share the filters' row, since a docked panel has few rows to spare. */
export function Differences({ report, children }: { report?: DiffReport; children: ReactNode }) {
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed);
  const [kind, setKind] = useState<(typeof KIND_CHOICES)[number][0]>('all');
  const shown = useMemo(
    () =>
      (report?.differences ?? []).filter(
        (item) =>
          (kind === 'all' || item.kind === kind) &&
          matchesQuery(`${groupOf(item)} ${item.subject} ${describeChange(item)}`, query),
      ),
    [report, kind, query],
  );
  const hasAny = !!report?.differences.length;
  return (
    <>
      <div className="job-bar differences-bar">
        {children}
        {hasAny && (
          <>
            <SearchBox label="Filter differences" value={typed} onChange={setTyped} />
            <Select label="Kind of change" value={kind} options={KIND_CHOICES} onChange={setKind} />
            <SaveReport name="diff.json" report={report} />
          </>
        )}
      </div>
      {hasAny && (
        <ReportList label="Differences" items={shown} groupOf={groupOf}>
          {(difference) => <DifferenceRow difference={difference} />}
        </ReportList>
      )}
    </>
  );
}
