// A reload keeps the drops and tabs. They are noted for this browser tab alone.
import { viewNow } from '../links/current-link';
import type { Sources } from '../links/link';
import { useApp, type AppState } from '../store';
import { defaultView } from '../view/view';
import { withLeftView } from './tab-list';

const KEY = 'rigscope-workspace';

export interface SavedWorkspace extends Pick<
  AppState,
  'workspace' | 'tabs' | 'leftViews' | 'dock' | 'jobPaths' | 'history' | 'isHome'
> {
  sources: Sources;
  /** Their ids in the library. */
  drops: string[];
}

export function saveWorkspace(): void {
  const state = useApp.getState();
  const { workspace, tabs, dock, jobPaths, sources, history, isHome } = state;
  // While files are awaited or on their way, the note of them must stay as it is.
  if (state.isEmbedded || state.awaited || (state.progress && !state.opened)) return;
  const leftViews = withLeftView(state.leftViews, viewNow(), tabs);
  const drops = [...state.drops.map(({ id }) => id), ...state.lockedDrops.map(({ id }) => id)];
  const saved = { workspace, tabs, leftViews, dock, jobPaths, history, isHome, sources, drops };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(saved satisfies SavedWorkspace));
  } catch {
    // Without storage, a reload opens what the address names.
  }
}

export function loadWorkspace(id: string | undefined): SavedWorkspace | undefined {
  try {
    const saved = JSON.parse(sessionStorage.getItem(KEY) ?? '') as SavedWorkspace;
    // The reload may have brought a version whose views have more fields.
    const leftViews = saved.leftViews.map((view) => ({ ...defaultView(view.request), ...view }));
    return saved.workspace === id && (saved.tabs.length > 0 || saved.isHome)
      ? { ...saved, leftViews }
      : undefined;
  } catch {
    return undefined;
  }
}
