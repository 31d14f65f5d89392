import { lazy, Suspense } from 'react';
import { useApp } from '../../state/store';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { DropTarget } from './DropTarget';
import { Notices } from './Notices';
import { ProgressCard } from './ProgressCard';
import { Welcome } from './Welcome';

const loadWorkspace = () => import('./Workspace');
const Workspace = lazy(loadWorkspace);

/** Fetches the workspace and the viewport while the user is still choosing or dragging a file. */
function prefetch(): void {
  void Promise.allSettled([loadWorkspace(), import('../../viewport/Viewport')]);
}

export function App() {
  const hasFiles = useApp((state) => state.fileRevision > 0);
  return (
    <div className="column" onPointerDownCapture={prefetch} onDragEnter={prefetch}>
      <ErrorBoundary what="Rigscope" resetKey={hasFiles}>
        <Suspense>{hasFiles ? <Workspace /> : <Welcome />}</Suspense>
      </ErrorBoundary>
      <ProgressCard />
      <Notices />
      <DropTarget />
    </div>
  );
}
