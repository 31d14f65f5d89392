import { KeyRound } from 'lucide-react';
import { baseName, folderOf } from '../../files/paths';
import { unlockDrops } from '../../state/files/dropping';
import { closeAll } from '../../state/links/address';
import { useApp, type Awaited } from '../../state/store';
import { formatBytes, formatCount } from '../format';
import { Masthead, PickerButtons } from '../shell/Masthead';
import { Name } from '../widgets/Name';

/** What a link shows while the files that it names are not there. */
export function AwaitedFiles({ awaited }: { awaited: Awaited }) {
  const { link } = awaited;
  const locked = useApp((state) => state.lockedDrops);
  const lockedNames = locked.flatMap(({ handles = [] }) => handles.map(({ name }) => name));
  return (
    <main className="welcome">
      <Masthead
        tagline={`This link shows ${baseName(link.files[0].path)}, but does not carry it.`}
      />
      <section className="drop-hint" aria-label="Files that the link needs">
        <h2>Drop these files, or the folder or archive that holds them</h2>
        <ul className="needed-files">
          {link.files.map(({ path, size }, index) => (
            <li key={index}>
              <Name text={baseName(path)} title={path} />
              <Name text={folderOf(path)} className="muted" />
              <span className="detail">{formatBytes(size)}</span>
            </li>
          ))}
        </ul>
        {link.unnamedFiles && (
          <p className="muted">
            These are {link.files.length} of the{' '}
            {formatCount(link.files.length + link.unnamedFiles)} files that it uses. The rest are
            found beside them.
          </p>
        )}
        <div className="actions">
          {lockedNames.length > 0 && (
            <button className="button large primary" onClick={() => void unlockDrops()}>
              <KeyRound /> Open {lockedNames[0]} again
            </button>
          )}
          <PickerButtons />
          <button className="button large quiet" onClick={closeAll}>
            Forget the link
          </button>
        </div>
      </section>
    </main>
  );
}
