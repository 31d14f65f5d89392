import { cancelTask, forgetFiles } from '../files/opening';
import { rememberAsset } from '../library/recents';
import { useApp, type AppState } from '../store';
import {
  currentEntry,
  enterFirstScreen,
  recordVisit,
  returnTo,
  setAddress,
  syncPosition,
} from '../workspace/history';
import { loadWorkspace, saveWorkspace } from '../workspace/saved-workspace';
import { currentLink, viewNow } from './current-link';
import { encodeLink } from './encode-link';
import { openLink, reopenHome, reopenWorkspace } from './open-link';

/** Browsers limit how often the address may change. */
const WRITE_DELAY_MS = 200;

let timer = 0;

async function writeAddress(): Promise<void> {
  const { opened, progress, isEmbedded, isAtStart } = useApp.getState();
  if (!opened || progress || isAtStart) return;
  const link = await currentLink(opened, viewNow());
  const now = useApp.getState();
  if (now.opened !== opened || now.progress || now.isAtStart) return;
  const fragment = encodeLink(link);
  setAddress(fragment);
  if (!isEmbedded && now.drawn === opened) await rememberAsset(opened, link, fragment);
}

function follow(state: AppState, previous: AppState): void {
  const keys = ['view', 'drawn', 'progress', 'drops'] as const;
  if (keys.every((key) => state[key] === previous[key])) return;
  clearTimeout(timer);
  // An address that cannot be made leaves the last one, and viewing goes on.
  timer = window.setTimeout(() => void writeAddress().catch(() => undefined), WRITE_DELAY_MS);
}

/** Goes back to the first screen. */
export function closeAll(): void {
  forgetFiles();
  enterFirstScreen();
}

function followBrowser(): void {
  syncPosition();
  const entry = currentEntry();
  if (entry?.place && entry.workspace === useApp.getState().workspace) void returnTo(entry.place);
  else if (location.hash.length > 1) void openLink(location.hash);
  else {
    cancelTask();
    useApp.setState({ isAtStart: true, awaited: undefined });
  }
}

/** Opens what the address names, and from then on keeps the view in it. */
export function connectAddress(): void {
  useApp.subscribe(recordVisit);
  useApp.subscribe(follow);
  addEventListener('popstate', followBrowser);
  // A phone may end a hidden page without another word.
  addEventListener('visibilitychange', saveWorkspace);
  addEventListener('pagehide', saveWorkspace);

  const entry = currentEntry();
  const saved = loadWorkspace(entry?.workspace);
  const index = entry?.index ?? 0;
  useApp.setState({ history: { index, last: Math.max(index, saved?.history.last ?? 0) } });
  if (location.hash.length > 1)
    void (saved ? reopenWorkspace(location.hash, saved) : openLink(location.hash));
  else if (saved && entry?.place?.path === '') void reopenHome(saved);
}
