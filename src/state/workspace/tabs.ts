import { cancelTask, openFile } from '../files/opening';
import { useApp } from '../store';
import { nextView } from '../view/view';

/** Makes a preview an ordinary tab. */
export function keepTab(path: string): void {
  const { tabs } = useApp.getState();
  const index = tabs.findIndex((tab) => tab.path === path && tab.isPreview);
  if (index >= 0) useApp.setState({ tabs: tabs.with(index, { ...tabs[index], isPreview: false }) });
}

/** Opens a file in a tab that stays. */
export async function openInTab(path: string): Promise<void> {
  await openFile(path);
  keepTab(path);
}

export function previewFile(path: string): Promise<void> {
  return openFile(path, { isPreview: true });
}

/** Closes tabs, and forgets their views. If the open one is among them, its neighbour opens. */
export async function closeTabs(isClosed: (path: string) => boolean): Promise<void> {
  const { tabs, view, leftViews, undoStacks } = useApp.getState();
  useApp.setState({
    tabs: tabs.filter(({ path }) => !isClosed(path)),
    leftViews: leftViews.filter(({ request }) => !isClosed(request.path)),
    undoStacks: new Map([...undoStacks].filter(([path]) => !isClosed(path))),
  });
  if (!isClosed(view.request.path)) return;

  const index = tabs.findIndex(({ path }) => path === view.request.path);
  const nearestFirst = [...tabs.slice(index + 1), ...tabs.slice(0, index).reverse()];
  const next = nearestFirst.find(({ path }) => !isClosed(path));
  cancelTask();
  if (next) await openFile(next.path);
  const { opened, view: shown } = useApp.getState();
  if (opened && isClosed(opened.request.path)) {
    useApp.setState({ opened: undefined, view: nextView(shown, { path: '' }) });
  }
}

export function closeTab(path: string): Promise<void> {
  return closeTabs((other) => other === path);
}

export function moveTab(path: string, index: number): void {
  const { tabs } = useApp.getState();
  const moved = tabs.find((tab) => tab.path === path);
  const others = tabs.filter((tab) => tab !== moved);
  if (moved) useApp.setState({ tabs: others.toSpliced(index, 0, { ...moved, isPreview: false }) });
}

export function stepTabs(step: number): void {
  const { tabs, view } = useApp.getState();
  const index = tabs.findIndex(({ path }) => path === view.request.path);
  if (tabs.length > 1) void openFile(tabs[(index + step + tabs.length) % tabs.length].path);
}
