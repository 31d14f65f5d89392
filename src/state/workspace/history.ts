// The browser's history is the app's own: its Back and the app's go through the same entries.
import { cancelTask, openFile } from '../files/opening';
import { updateView, useApp, type AppState } from '../store';
import type { View } from '../view/view';
import { enterHome } from './home';

/** What Back returns to; the empty path is the gallery. The rest of a view, such as the camera, belongs to the file's tab. */
type Place = Pick<View, 'part' | 'vertex' | 'triangle' | 'field' | 'detour'> & { path: string };

/** The state of one of the browser's entries. */
interface Entry {
  index: number;
  /** The set of drops in which the place lies. */
  workspace: string;
  /** The first screen has none. */
  place?: Place;
}

/** Set while arrow keys preview files, which would otherwise fill the history. */
let isSkimming = false;
let wasSkimmedTo = false;

export function currentEntry(): Entry | undefined {
  return (history.state as Entry | null) ?? undefined;
}

function placeOf({ request: { path }, part, vertex, triangle, field, detour }: View): Place {
  return { path, part, vertex, triangle, field, detour };
}

/** Browsers refuse when entries change too often. The entry then stays as it was. */
function writeEntry(method: 'pushState' | 'replaceState', place?: Place, fragment?: string): void {
  const { history: position, workspace } = useApp.getState();
  const index = position.index + Number(method === 'pushState');
  const page = location.pathname + location.search;
  const address = fragment === undefined ? undefined : page + (fragment && `#${fragment}`);
  try {
    history[method]({ index, workspace, place } satisfies Entry, '', address);
  } catch {
    return;
  }
  if (index > position.index) useApp.setState({ history: { index, last: index } });
}

/** Puts a link in the address bar, without making an entry. */
export function setAddress(fragment: string): void {
  writeEntry('replaceState', placeOf(useApp.getState().view), fragment);
}

export function enterFirstScreen(): void {
  writeEntry('pushState', undefined, '');
}

/** Makes an entry before a jump within the open file, so that Back returns from it. */
export function rememberPlace(): void {
  const { view, isEmbedded } = useApp.getState();
  if (isEmbedded) return;
  writeEntry('replaceState', placeOf(view));
  writeEntry('pushState', placeOf(view));
}

/** Of the files that are opened like this in a row, only the last keeps an entry. */
export async function skim(open: () => Promise<void>): Promise<void> {
  isSkimming = true;
  await open();
  isSkimming = !!useApp.getState().progress;
}

function isSameScreen(a: Place, b: Place): boolean {
  return a.path === b.path && JSON.stringify(a.detour) === JSON.stringify(b.detour);
}

/** Makes an entry whenever another file, or a texture or table of the open one, comes on screen. */
export function recordVisit(state: AppState, previous: AppState): void {
  if (state.view === previous.view || !(state.opened ?? state.isHome) || state.isEmbedded) return;
  const [place, left] = [placeOf(state.view), placeOf(previous.view)];
  if (isSameScreen(place, left) && !previous.isAtStart && state.isHome === previous.isHome) return;
  // No link names the gallery.
  const fragment = state.isHome ? '' : undefined;
  const entered = currentEntry()?.place;
  const isThere = entered ? isSameScreen(entered, place) : location.hash.length > 1;
  if (isThere || (isSkimming && wasSkimmedTo)) writeEntry('replaceState', place, fragment);
  else {
    if (entered?.path === left.path) writeEntry('replaceState', left);
    writeEntry('pushState', place, fragment);
  }
  wasSkimmedTo = isSkimming;
}

/** Follows the browser to another entry. A link that was typed in makes one without a state. */
export function syncPosition(): void {
  const position = useApp.getState().history;
  const entry = currentEntry();
  const index = entry?.index ?? (location.hash.length > 1 ? position.index + 1 : 0);
  const isNew = !entry && index > 0;
  useApp.setState({ history: { index, last: isNew ? index : Math.max(index, position.last) } });
  wasSkimmedTo = false;
}

export async function returnTo({ path, ...change }: Place): Promise<void> {
  const { opened, isAtStart } = useApp.getState();
  useApp.setState({ cursor: undefined });
  if (path === '') {
    cancelTask();
    return enterHome(change.detour);
  }
  if (opened?.request.path === path && !isAtStart) updateView(change);
  await openFile(path, { isPreview: true, change });
}

export function travel(direction: 'back' | 'forward'): void {
  const { index, last } = useApp.getState().history;
  if (direction === 'back' ? index > 0 : index < last) history[direction]();
}
