import { encodeFragment } from '../../files/fragment';
import { baseName } from '../../files/paths';
import { SERVED_STAMPS } from '../../files/served';
import { useSettings } from '../library/settings';
import { notify } from '../notices';
import { useApp, type Opened } from '../store';
import { engine } from '../worker/engine-client';
import { handleOnDisk, noteRewritten } from './drop-list';
import { mountWithin } from './mounting';
import { openWithin, runTask } from './opening';

const POLL_MS = 700;
const MAX_WATCHED = 64;

async function onDisk(path: string): Promise<File | undefined> {
  return (await handleOnDisk(path))?.getFile().catch(() => undefined);
}

/** A stamp that changes whenever one of the files does. */
async function stampNow(paths: string[]): Promise<string> {
  const { sources } = useApp.getState();
  const files = await Promise.all(paths.map(onDisk));
  const local = files.map((file) => [file?.size, file?.lastModified]).join();
  if (!sources.served) return local;
  const query = encodeFragment(paths.map((path) => ['path', path]));
  return local + (await (await fetch(`${SERVED_STAMPS}?${query}`)).text());
}

function reload({ request }: Opened, paths: string[]): Promise<void> {
  return runTask('Reloading', async (task) => {
    const { sources } = useApp.getState();
    if (sources.served) await mountWithin(task, { kind: 'served', base: document.baseURI }, false);
    for (const path of paths) {
      const blob = await onDisk(path);
      if (!blob) continue;
      await mountWithin(task, { kind: 'blobs', files: [{ path, blob }] }, false);
      noteRewritten(path, blob);
    }
    await openWithin(task, request, (view) => view);
    notify(`Reloaded ${baseName(request.path)}, which changed on disk.`);
  });
}

async function watch(opened: Opened): Promise<void> {
  const paths = (await engine.ask(opened.request, 'loosePaths')).slice(0, MAX_WATCHED);
  const loaded = await stampNow(paths);
  for (let last = loaded; useApp.getState().opened === opened;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (document.hidden || !useSettings.getState().reloadsLive) continue;
    const stamp = await stampNow(paths);
    const { opened: shown, progress } = useApp.getState();
    // A file that is still being written differs from one look to the next.
    if (stamp !== loaded && stamp === last && shown === opened && !progress)
      await reload(opened, paths);
    last = stamp;
  }
}

/** Watches the files of whatever is open, where the browser or `rigscope serve` can see them. */
export function connectLiveReload(): void {
  useApp.subscribe(({ opened, sources, drops }, previous) => {
    const isWatchable = sources.served || drops.some(({ handles }) => handles.length > 0);
    // When the server stops, so does the watch.
    if (opened && opened !== previous.opened && isWatchable) watch(opened).catch(() => undefined);
  });
}
