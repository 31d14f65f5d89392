import { viewNow } from '../links/current-link';
import { useApp } from '../store';
import { nextView, type Detour } from '../view/view';
import { withLeftView } from './tab-list';

/** Shows the gallery in place of the open file, whose tab stays. */
export function enterHome(detour?: Detour): void {
  useApp.setState(({ opened, view, leftViews, tabs }) => ({
    isHome: true,
    isAtStart: false,
    awaited: undefined,
    opened: undefined,
    leftViews: opened ? withLeftView(leftViews, viewNow(), tabs) : leftViews,
    view: { ...nextView(view, { path: '' }), leftPanel: 'files', detour },
  }));
}
