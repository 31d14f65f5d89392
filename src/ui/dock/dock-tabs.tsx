import type { ComponentType } from 'react';
import { useApp, type DockName } from '../../state/store';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import type { Tab } from '../widgets/Tabs';
import { deferred } from '../widgets/deferred';

/** All that can be docked. `showDock` opens one, and it stays while the user moves between files. */
const DOCK_PANELS: Record<DockName, { label: string; Content: ComponentType }> = {
  changes: { label: 'Changes', Content: deferred(() => import('../editing/ChangesPanel')) },
  text: { label: 'Text editor', Content: deferred(() => import('../editing/TextEditorPanel')) },
  diff: { label: 'Comparison', Content: deferred(() => import('../diff/DiffPanel')) },
  search: { label: 'Search', Content: deferred(() => import('../search/SearchPanel')) },
  check: { label: 'Check', Content: deferred(() => import('../check/CheckPanel')) },
};

export function useDockTabs(): Tab<DockName>[] {
  return useApp((state) => state.dock.open).map((id) => {
    const { label, Content } = DOCK_PANELS[id];
    const content = (
      <ErrorBoundary what={label}>
        <Content />
      </ErrorBoundary>
    );
    return { id, label, content };
  });
}
