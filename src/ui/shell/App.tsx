import { useEffect } from 'react';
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

/** Fetches the workspace and the viewport while the user is still looking for a file. */
function prefetch(): void {
  void Promise.allSettled([Workspace.preload(), prepareViewport()]);
}

function Screen() {
  const isWorking = useApp((state) => state.fileRevision > 0 || state.isEmbedded);
  const awaited = useApp((state) => state.awaited);
  const hasDialog = useApp((state) => !!state.dialog);
  if (awaited) return <AwaitedFiles awaited={awaited} />;
  if (isWorking) return <Workspace />;
  return (
    <>
      <Welcome />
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
