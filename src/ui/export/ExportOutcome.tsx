import type { BatchRemark } from '../../export/batch';
import { summarizeExport } from '../../state/jobs/exporting';
import { useApp } from '../../state/store';
import { formatCount } from '../format';
import { JobStatus } from '../jobs/JobStatus';
import { sentence, SEVERITY_ICONS } from '../panels/ProblemsPanel';

const MAX_REMARKS = 200;

interface Remark extends BatchRemark {
  severity: 'error' | 'info';
}

/** The export's progress, then what failed and what the files do not hold exactly. */
export function ExportOutcome({ namesFiles }: { namesFiles?: boolean }) {
  const result = useApp((state) => state.jobs.export?.result);
  if (!result) return <JobStatus name="export" />;
  const remarks = [
    ...result.failures.map((failure): Remark => ({ ...failure, severity: 'error' })),
    ...result.notes.map((note): Remark => ({ ...note, severity: 'info' })),
  ];
  return (
    <>
      <p role="status">{summarizeExport(result)}</p>
      {remarks.length > 0 && (
        <ul className="remarks" aria-label="Remarks" tabIndex={0}>
          {remarks.slice(0, MAX_REMARKS).map(({ severity, name, message }, index) => {
            const Icon = SEVERITY_ICONS[severity];
            return (
              <li key={index}>
                <Icon className={`severity-${severity}`} role="img" aria-label={severity} />
                <span>
                  {sentence(message)}
                  {namesFiles && <small>{name}</small>}
                </span>
              </li>
            );
          })}
          {remarks.length > MAX_REMARKS && (
            <li className="muted">and {formatCount(remarks.length - MAX_REMARKS)} more</li>
          )}
        </ul>
      )}
    </>
  );
}
