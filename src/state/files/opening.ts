import type { Asset, OpenRequest, Progress } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { baseName } from '../../files/paths';
import { viewNow } from '../links/current-link';
import { clipOf } from '../playback/clip-choice';
import { loadTracks } from '../playback/clip-tracks';
import { newWorkspaceId, useApp, type FileTab } from '../store';
import { nextView, type View } from '../view/view';
import { Cancelled, engine } from '../worker/engine-client';
import { kindOf, withLeftView, withTab } from '../workspace/tab-list';

/** Work that has run this long is ended rather than waited for when other work replaces it. */
const RESTART_AFTER_MS = 400;

/** One piece of long work. Only the newest may change what is on screen. */
export interface Task {
  /** Throws once the task has been replaced or cancelled. */
  check(): void;
  report: (progress: Progress) => void;
}

let current: { started: number } | undefined;

export async function runTask(label: string, work: (task: Task) => Promise<void>): Promise<void> {
  if (current && performance.now() - current.started > RESTART_AFTER_MS)
    engine.restart(new Cancelled());
  const ticket = (current = { started: performance.now() });
  const task: Task = {
    check() {
      if (current !== ticket) throw new Cancelled();
    },
    report(progress) {
      if (current === ticket) useApp.setState({ progress });
    },
  };
  useApp.setState({ progress: { label }, error: undefined });
  let error: string | undefined;
  try {
    await work(task);
  } catch (thrown) {
    if (!(thrown instanceof Cancelled)) error = messageOf(thrown);
  }
  if (current !== ticket) return;
  current = undefined;
  useApp.setState({ progress: undefined, error });
}

export function cancelTask(): void {
  if (!current) return;
  current = undefined;
  engine.restart(new Cancelled());
  useApp.setState({ progress: undefined });
}

/** Starts the worker, and has it fetch the decoders while the user is still looking for a file. */
export async function preloadEngine(): Promise<void> {
  try {
    await engine.call((remote) => remote.preload());
  } catch {
    // A worker never asks again for a script that it once failed to get.
    if (!current) engine.restart(new Cancelled());
  }
}

/** Opens a file. `viewFor` makes its view from the one that is current when it arrives. */
export async function openWithin(
  task: Task,
  request: OpenRequest,
  viewFor: (view: View, asset: Asset) => View,
  isPreview = false,
) {
  task.report({ label: `Opening ${baseName(request.path)}` });
  const onProgress = engine.progressProxy(task.report);
  const asset = await engine
    .call((remote) => remote.open(request, onProgress))
    .catch((error: unknown) => {
      const namesFile = messageOf(error).startsWith(request.path);
      if (error instanceof Cancelled || namesFile) throw error;
      throw new Error(`${request.path}: ${messageOf(error)}`);
    });
  task.check();
  const opened = { asset, request };
  const before = useApp.getState().view;
  const wanted = viewFor(before, asset);
  const clip = clipOf(asset.model, wanted.clip);
  // Loading the keys first lets the model and the panels appear in the same frame.
  // The player asks again, and says why, if they cannot be read.
  if (clip) await loadTracks(opened, clip).catch(() => undefined);
  task.check();
  const latest = useApp.getState().view;
  const view = latest === before ? wanted : viewFor(latest, asset);
  const isLeft = (path: string, tabs: FileTab[]) =>
    path !== request.path && tabs.some((tab) => tab.path === path);
  useApp.setState(({ fileRevision, tabs, leftViews }) => ({
    opened,
    isAtStart: false,
    isHome: false,
    tabs: withTab(
      tabs,
      { path: request.path, kind: kindOf(asset), isPreview },
      latest.request.path,
    ),
    leftViews: isLeft(latest.request.path, tabs)
      ? withLeftView(leftViews, viewNow(), tabs)
      : leftViews,
    view: { ...view, request },
    // An archive with an unusual name is found to be one only now.
    fileRevision: fileRevision + Number(!!asset.archive),
  }));
}

interface OpenOptions {
  isPreview?: boolean;
  /** Goes on top of the view that the file was left with. */
  change?: Partial<View>;
}

/** Shows a file as it was left or, the first time, as it comes. */
export async function openFile(path: string, { isPreview, change }: OpenOptions = {}) {
  const { opened, view, leftViews, isAtStart } = useApp.getState();
  const isOpen = opened?.request.path === path;
  if (isOpen && !isAtStart) return cancelTask();
  const left = isOpen ? view : leftViews.find(({ request }) => request.path === path);
  const request = left?.request ?? { path };
  const viewFor = (now: View) => ({
    ...(left ?? nextView(now, request)),
    leftPanel: now.leftPanel,
    rightPanel: now.rightPanel,
    ...change,
  });
  return runTask('Opening', (task) => openWithin(task, request, viewFor, isPreview));
}

/** Opens the same file again with other companions or options, and keeps the view. */
export function reopen(change: Partial<OpenRequest> = {}): Promise<void> {
  const request = { ...useApp.getState().view.request, ...change };
  return runTask('Opening', (task) => openWithin(task, request, (view) => view));
}

/** Closes all files, but leaves the URL as it is. */
export function forgetFiles(): void {
  cancelTask();
  engine.reset();
  const { history } = useApp.getState();
  useApp.setState({ ...useApp.getInitialState(), history, workspace: newWorkspaceId() }, true);
}
