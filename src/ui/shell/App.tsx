import { useEffect, useState, type ChangeEvent } from 'react';
import { receiveFiles } from '../../state/files/dropping';
import { preloadEngine } from '../../state/files/opening';
import { useApp } from '../../state/store';
import { AwaitedFiles } from '../share/AwaitedFiles';
import { prepareViewport } from '../viewers/deferred-viewport';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { deferred } from '../widgets/deferred';
import { DropTarget } from './DropTarget';
import { Notices } from './Notices';
import { ProgressCard } from './ProgressCard';
import { Welcome } from './Welcome';
import { PICKER_IDS } from './pickers';

function takeFiles({ target }: ChangeEvent<HTMLInputElement>): void {
  void receiveFiles(target.files ?? []);
  // Clearing the input lets the same file be picked again.
  target.value = '';
}

function pickFolders(input: HTMLInputElement | null): void {
  if (input) input.webkitdirectory = true;
}

function PickerInputs() {
  return (
    <>
      <input id={PICKER_IDS.files} type="file" multiple hidden onChange={takeFiles} />
      <input id={PICKER_IDS.folder} type="file" hidden ref={pickFolders} onChange={takeFiles} />
    </>
  );
}

const Workspace = deferred(() => import('./Workspace'));
const Dialogs = deferred(() => import('./Dialogs'));

/** A link needs this code at once, so it does not wait for React's first commit. */
export function preloadForLink(): void {
  void Promise.allSettled([prepareViewport(), Workspace.preload()]);
}

/** The first screen gets the network to itself for this long. */
const PREFETCH_DELAY_MS = 300;

/** Gets all that a drop needs ready, and tells whether the workspace can be built ahead. */
function usePrefetch(): boolean {
  const [canBuild, setCanBuild] = useState(false);
  useEffect(() => {
    // A link is already loading what it needs.
    if (location.hash !== '') return;
    const timer = setTimeout(() => {
      const workspace = Workspace.preload().then(() => setCanBuild(true));
      void Promise.allSettled([workspace, Dialogs.preload(), prepareViewport(), preloadEngine()]);
    }, PREFETCH_DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  const isDrawn = useApp((state) => !!state.drawn);
  useEffect(() => {
    if (isDrawn) Dialogs.preload().catch(() => undefined);
  }, [isDrawn]);
  return canBuild;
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
  const isWorking = useApp(
    (state) => (state.fileRevision > 0 && !state.isAtStart) || state.isEmbedded,
  );
  const isShown = useIsWorkspaceShown(isWorking);
  const canBuild = usePrefetch();
  const awaited = useApp((state) => state.awaited);
  const hasDialog = useApp((state) => !!state.dialog);
  if (awaited) return <AwaitedFiles awaited={awaited} />;
  return (
    <>
      {!isShown && <Welcome />}
      {(isWorking || canBuild) && (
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
