import { lazy, Suspense, useEffect } from 'react';
import { useApp } from '../../state/store';
import { AwaitedFiles } from '../share/AwaitedFiles';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { DropTarget } from './DropTarget';
import { Notices } from './Notices';
import { PickerInputs } from './PickerInputs';
import { ProgressCard } from './ProgressCard';
import { Welcome } from './Welcome';

const loadWorkspace = () => import('./Workspace');
const Workspace = lazy(loadWorkspace);
const Dialogs = lazy(() => import('./Dialogs'));

/** The first screen gets the network to itself for this long. */
const PREFETCH_DELAY_MS = 300;

/** Fetches the workspace and the viewport while the user is still looking for a file. */
function prefetch(): void {
  void Promise.allSettled([loadWorkspace(), import('../../viewport/Viewport')]);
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
      <Suspense>{hasDialog && <Dialogs />}</Suspense>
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
        <Suspense>
          <Screen />
        </Suspense>
      </ErrorBoundary>
      <PickerInputs />
      <ProgressCard />
      <Notices />
      <DropTarget />
    </div>
  );
}
