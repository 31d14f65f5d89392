import { Download, Redo2, Save, Trash2, Undo2 } from 'lucide-react';
import { useCallback } from 'react';
import { baseName, isWithin } from '../../files/paths';
import { useChanges } from '../../state/editing/change-list';
import { discardChanges, redoChange, undoChange } from '../../state/editing/editing';
import { replaceOriginal, saveCopy } from '../../state/editing/saving';
import { handleOnDisk } from '../../state/files/drop-list';
import { openFile } from '../../state/files/opening';
import type { ChangeRecord } from '../../state/library/database';
import { notifyFailure } from '../../state/notices';
import { useApp } from '../../state/store';
import { selectField } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { counted } from '../format';
import { JobStatus } from '../jobs/JobStatus';
import { StartButton } from '../jobs/StartButton';
import { saveFile } from '../save-file';
import '../styles/editing.css';
import { IconButton } from '../widgets/IconButton';
import { useAsync } from '../widgets/use-async';

/** Earlier ones are counted, since each typed byte is a change. */
const MAX_LISTED_CHANGES = 200;

async function visit({ file, field, content }: ChangeRecord): Promise<void> {
  if (content === null) return;
  if (!useApp.getState().opened?.asset.trees.includes(file)) await openFile(file);
  if (field !== undefined) selectField({ file, path: field });
}

function ChangeRow({
  change,
  outer,
  isLast,
}: {
  change: ChangeRecord;
  outer: string;
  isLast: boolean;
}) {
  const { file, subject, before, after } = change;
  return (
    <li className="change-row">
      <button className="change-subject" onClick={() => void visit(change).catch(notifyFailure)}>
        {file !== outer && <span className="muted">{file.slice(outer.length + 1)} </span>}
        {subject}
      </button>
      <span className="change-values">
        {before !== undefined && <del className="diff-removed">{before || '""'}</del>}
        {after !== undefined && <ins className="diff-added">{after || '""'}</ins>}
      </span>
      {isLast && (
        <IconButton
          icon={Undo2}
          label={`Undo ${subject}`}
          onClick={() => void undoChange(change).catch(notifyFailure)}
        />
      )}
    </li>
  );
}

/** The changes that saving one file or archive would write. */
function SavedTogether({ path, changes }: { path: string; changes: ChangeRecord[] }) {
  const { value: handle } = useAsync(useCallback(() => handleOnDisk(path), [path]));
  const listed = changes.slice(-MAX_LISTED_CHANGES);
  const lastOfFile = new Map(changes.map((change) => [change.file, change]));
  return (
    <section aria-label={`Changes to ${baseName(path)}`}>
      <div className="job-bar">
        <strong className="job-summary name" title={path}>
          {path} <span className="muted">{counted(changes.length, 'change')}</span>
        </strong>
        <StartButton job="save" start={() => saveCopy(path, saveFile)}>
          <Download /> Save a copy
        </StartButton>
        {handle && (
          <StartButton
            job="save"
            start={() => replaceOriginal(path).catch(notifyFailure)}
            isSecondary
          >
            <Save /> Replace the original
          </StartButton>
        )}
        <button
          className="button"
          onClick={() => void discardChanges(changes).catch(notifyFailure)}
        >
          <Trash2 /> Discard
        </button>
      </div>
      <ul className="change-rows">
        {listed.length < changes.length && (
          <li className="muted">{counted(changes.length - listed.length, 'earlier change')}</li>
        )}
        {listed.map((change) => (
          <ChangeRow
            key={change.id}
            change={change}
            outer={path}
            isLast={lastOfFile.get(change.file) === change}
          />
        ))}
      </ul>
    </section>
  );
}

function StaleChanges({ changes }: { changes: ChangeRecord[] }) {
  const names = [...new Set(changes.map(({ file }) => baseName(file)))].join(', ');
  return (
    <div className="job-bar">
      <p className="job-summary severity-warning">
        Not applied: {counted(changes.length, 'change')} to another version of {names}. Dropping
        that version brings them back.
      </p>
      <button className="button" onClick={() => void discardChanges(changes).catch(notifyFailure)}>
        <Trash2 /> Discard them
      </button>
    </div>
  );
}

export default function ChangesPanel() {
  const { applied, stale, undone } = useChanges();
  const outcome = useApp((state) => state.jobs.save?.result);
  const { value: outers = [] } = useAsync(
    useCallback(
      () => engine.call((remote) => remote.loosePathsOf(applied.map(({ file }) => file))),
      [applied],
    ),
  );
  return (
    <div className="column dock-content changes">
      <JobStatus name="save" />
      {outcome !== undefined && <p role="status">{outcome}</p>}
      {stale.length > 0 && <StaleChanges changes={stale} />}
      {outers.map((path) => {
        const changes = applied.filter(({ file }) => isWithin(file, path));
        return changes.length > 0 && <SavedTogether key={path} path={path} changes={changes} />;
      })}
      {applied.length === 0 && (
        <p className="muted">
          Nothing is changed. Edit a field or a cell with F2, or bytes and text with their pencil.
        </p>
      )}
      {undone.length > 0 && (
        <div className="job-bar">
          <button className="button" onClick={() => void redoChange().catch(notifyFailure)}>
            <Redo2 /> Redo {undone[undone.length - 1].subject}
          </button>
        </div>
      )}
    </div>
  );
}
