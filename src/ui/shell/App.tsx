import { useEffect, useState } from 'react';
import { engine } from '../../state/engine-client';
import { useApp } from '../../state/store';
import { AwaitedFiles } from '../share/AwaitedFiles';
import { prepareViewport } from '../viewers/deferred-viewport';
import { deferred } from '../widgets/deferred';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { DropTarget } from './DropTarget';
import { Notices } from './Notices';
import { PickerInputs } from './PickerInputs';
import { ProgressCard } from './ProgressCard';
import { Welcome } from './Welcome';

const Workspace = deferred(() => import('./Workspace'));
const Dialogs = deferred(() => import('./Dialogs'));

/** The first screen gets the network to itself for this long. */
const PREFETCH_DELAY_MS = 300;

/** Gets all that a drop needs ready while the user is still looking for a file. */
function prefetch(): void {
  void Promise.allSettled([Workspace.preload(), Dialogs.preload(), prepareViewport()]);
  if (location.hash === '') engine.call((remote) => remote.preload()).catch(() => undefined);
}

/**
 * The workspace is built out of sight while the first file is read. Painting it empty would only
 * delay the file, and flash.
 */
function useIsWorkspaceShown(isBuilt: boolean): boolean {
  const isReady = useApp((state) => !!state.opened || !state.progress || state.isEmbedded);
  const [wasShown, setWasShown] = useState(false);
  const isShown = isBuilt && (isReady || wasShown);
  if (isShown !== wasShown) setWasShown(isShown);
  return isShown;
}

function Screen() {
  const isWorking = useApp((state) => state.fileRevision > 0 || state.isEmbedded);
  const isShown = useIsWorkspaceShown(isWorking);
  const awaited = useApp((state) => state.awaited);
  const hasDialog = useApp((state) => !!state.dialog);
  if (awaited) return <AwaitedFiles awaited={awaited} />;
  return (
    <>
      {!isShown && <Welcome />}
      {isWorking && (
        <div className={isShown ? 'column' : 'column backstage'}>
          <Workspace />
        </div>
      )}
      {hasDialog && <Dialogs />}
    </>
  );
}

export function App() {
  const opened = useApp((state) => state.opened);
  useEffect(() => {
    const timer = setTimeout(prefetch, location.hash === '' ? PREFETCH_DELAY_MS : 0);
    return () => clearTimeout(timer);
  }, []);
  return (
    <div className="column">
      <ErrorBoundary what="Rigscope" resetKey={opened}>
        <Screen />
      </ErrorBoundary>
      <PickerInputs />
      <ProgressCard />
      <Notices />
      <DropTarget />
    </div>
  );
}
