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
function usePrefetch(): boolean {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const isLink = location.hash !== '';
    const prefetch = () => {
      void Promise.allSettled([Workspace.preload(), Dialogs.preload(), prepareViewport()]);
      if (isLink) return;
      engine.call((remote) => remote.preload()).catch(() => undefined);
      setDue(true);
    };
    const timer = setTimeout(prefetch, isLink ? 0 : PREFETCH_DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  return isDue;
}

/**
 * The workspace is built out of sight, and stays there while the first file is read. Painting it
 * empty would only delay the file, and flash.
 */
function useIsWorkspaceShown(hasFiles: boolean): boolean {
  const isReady = useApp((state) => !!state.opened || !state.progress || state.isEmbedded);
  const [wasShown, setWasShown] = useState(false);
  const isShown = hasFiles && (isReady || wasShown);
  if (isShown !== wasShown) setWasShown(isShown);
  return isShown;
}

function Screen() {
  const isWorking = useApp((state) => state.fileRevision > 0 || state.isEmbedded);
  const isShown = useIsWorkspaceShown(isWorking);
  const isPrefetching = usePrefetch();
  const awaited = useApp((state) => state.awaited);
  const hasDialog = useApp((state) => !!state.dialog);
  if (awaited) return <AwaitedFiles awaited={awaited} />;
  return (
    <>
      {!isShown && <Welcome />}
      {(isWorking || isPrefetching) && (
        <div className={isShown ? 'column' : 'column backstage'}>
          <Workspace isShown={isShown} />
        </div>
      )}
      {hasDialog && <Dialogs />}
    </>
  );
}

export function App() {
  const opened = useApp((state) => state.opened);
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
