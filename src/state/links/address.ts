import { forgetFiles } from '../files/opening';
import { rememberAsset } from '../library/recents';
import { useApp, type AppState } from '../store';
import { currentLink, viewNow } from './current-link';
import { encodeLink } from './encode-link';
import { openLink } from './open-link';

/** Browsers limit how often the address may change. */
const WRITE_DELAY_MS = 200;

let timer = 0;

function setAddress(fragment: string): void {
  history.replaceState(
    null,
    '',
    fragment === '' ? location.pathname + location.search : `#${fragment}`,
  );
}

async function writeAddress(): Promise<void> {
  const { opened, progress, isEmbedded } = useApp.getState();
  if (!opened || progress) return;
  const link = await currentLink(opened, viewNow());
  const now = useApp.getState();
  if (now.opened !== opened || now.progress) return;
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
  setAddress('');
}

function readAddress(): void {
  if (location.hash.length > 1) void openLink(location.hash);
  else if (useApp.getState().fileRevision > 0) closeAll();
}

/** Opens what the address names, and from then on keeps the view in it. */
export function connectAddress(): void {
  useApp.subscribe(follow);
  addEventListener('hashchange', readAddress);
  readAddress();
}
