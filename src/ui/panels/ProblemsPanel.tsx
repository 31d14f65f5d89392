import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { Diagnostic } from '../../asset/model/asset';
import { describeSite } from '../../binary/format-error';
import { baseName } from '../../files/paths';
import { goToSite } from '../../state/view/navigation';

export const SEVERITY_ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };
const SEVERITIES = Object.keys(SEVERITY_ICONS);

export function sentence(message: string): string {
  return /^[a-z]+ /.test(message) ? message[0].toUpperCase() + message.slice(1) : message;
}

export function ProblemsPanel({ diagnostics }: { diagnostics: Diagnostic[] }) {
  const sorted = diagnostics.toSorted(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  return (
    <ul className="cards" aria-label="Problems">
      {sorted.map((diagnostic, index) => {
        const { severity, message, code, file } = diagnostic;
        const Icon = SEVERITY_ICONS[severity];
        return (
          <li key={index}>
            <button className="problem" onClick={() => void goToSite(diagnostic)}>
              <Icon className={`severity-${severity}`} role="img" aria-label={severity} />
              <span>
                {sentence(message)}
                <small>
                  {[describeSite({ ...diagnostic, file: file && baseName(file) }), code]
                    .filter(Boolean)
                    .join(' · ')}
                </small>
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
