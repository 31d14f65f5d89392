import { CircleAlert, ListChecks } from 'lucide-react';
import { baseName } from '../../files/paths';
import { useCatalogue } from '../../state/catalogue/catalogue';
import { openCheck } from '../../state/jobs/dialogs';
import type { EngineClient } from '../../state/worker/engine-client';
import { previewFile } from '../../state/workspace/tabs';
import { counted, formatBytes, formatCount } from '../format';
import { sentence } from '../panels/ProblemsPanel';
import '../styles/gallery.css';
import { KINDS } from './kinds';
import { useCatalogueAnswer } from './use-catalogue';

const askTotals = (client: EngineClient) => client.catalogue('totals');

type Totals = Awaited<ReturnType<typeof askTotals>>;

function KindTable({ kinds }: Pick<Totals, 'kinds'>) {
  const order = Object.keys(KINDS);
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Kind</th>
          <th scope="col">Files</th>
          <th scope="col">Size</th>
        </tr>
      </thead>
      <tbody>
        {kinds
          .toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))
          .map(({ kind, files, bytes }) => {
            const { label, Icon } = KINDS[kind];
            return (
              <tr key={kind}>
                <th scope="row">
                  <Icon className={`kind-${kind}`} /> {label}
                </th>
                <td>{formatCount(files)}</td>
                <td>{formatBytes(bytes)}</td>
              </tr>
            );
          })}
      </tbody>
    </table>
  );
}

function Unreadable({ unreadable, unreadableCount }: Totals) {
  return (
    <>
      <h2>{counted(unreadableCount, 'file')} could not be read</h2>
      <ul className="cards" aria-label="Files that could not be read">
        {unreadable.map(({ file, message }) => (
          <li key={file}>
            <button className="problem" title={file} onClick={() => void previewFile(file)}>
              <CircleAlert className="severity-error" />
              <span>
                {baseName(file)}
                <small>{sentence(message)}</small>
              </span>
            </button>
          </li>
        ))}
      </ul>
      {unreadableCount > unreadable.length && <p className="muted">A check lists them all.</p>}
    </>
  );
}

/** The files' counts and sizes, and those that could not be read. */
export default function DropSummary() {
  const { value: totals } = useCatalogueAnswer(askTotals);
  const isComplete = useCatalogue(
    ({ progress, error, hostedBytes }) => !progress && !error && !hostedBytes,
  );
  if (!totals) return null;
  return (
    <section className="drop-summary" aria-label="What the files hold">
      <h2>
        {counted(
          totals.kinds.reduce((sum, { files }) => sum + files, 0),
          'file',
        )}
      </h2>
      <KindTable kinds={totals.kinds} />
      <p className="muted">
        {isComplete && totals.unreadableCount === 0 && 'No file was refused. '}
        Only a check reads every image, sound and map to its end.
      </p>
      <button className="button" onClick={() => openCheck('')}>
        <ListChecks /> Check all files…
      </button>
      {totals.unreadableCount > 0 && <Unreadable {...totals} />}
    </section>
  );
}
