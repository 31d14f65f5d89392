import { useState } from 'react';
import { updateView, useApp, useView, type DockName, type Opened } from '../../state/store';
import { LEFT_PANELS, RIGHT_PANELS, type View } from '../../state/view/view';
import { showDock } from '../../state/workspace/dock';
import { useDockTabs } from '../dock/dock-tabs';
import { classes } from '../format';
import { DropSummary } from '../gallery/home-views';
import { HexView } from '../hex/HexView';
import { MainView, showsOnlyBytes } from '../viewers/MainView';
import { Tabs, type Tab } from '../widgets/Tabs';
import { FileTabs } from './FileTabs';
import { TopBar } from './TopBar';
import { leftTabs, useRightTabs } from './side-tabs';

type PanelId = View['leftPanel'] | View['rightPanel'] | DockName;

/** The side panels and the dock become one sheet under the view. Tapping the open tab closes it. */
export function PhoneLayout({ opened }: { opened?: Opened }) {
  const tabs: Tab<PanelId>[] = [...leftTabs(opened), ...useRightTabs(opened)];
  if (opened && !showsOnlyBytes(opened.asset)) {
    tabs.push({ id: 'bytes', label: 'Bytes', content: <HexView opened={opened} /> });
  }
  if (useApp((state) => state.isHome))
    tabs.push({ id: 'structure', label: 'Summary', content: <DropSummary /> });
  tabs.push(...useDockTabs());
  const hasField = useView((view) => view.field !== undefined);
  // A link that points at a field should show it.
  const [side, setSide] = useState<'leftPanel' | 'rightPanel' | 'dock' | undefined>(
    hasField ? 'rightPanel' : undefined,
  );
  const dock = useApp((state) => state.dock);
  const [seenDock, setSeenDock] = useState(dock);
  if (dock !== seenDock) {
    setSeenDock(dock);
    setSide('dock');
  }
  const active = useView((view) => (side === 'dock' ? dock.active : side && view[side]));
  const hasOtherFiles = useApp((state) => state.tabs.length > 1);

  function choose(id: PanelId) {
    if (id === active) return setSide(undefined);
    const docked = dock.open.find((name) => name === id);
    if (docked) return showDock(docked);
    const leftPanel = LEFT_PANELS.find((name) => name === id);
    const rightPanel = RIGHT_PANELS.find((name) => name === id);
    setSide(leftPanel ? 'leftPanel' : 'rightPanel');
    updateView(leftPanel ? { leftPanel } : { rightPanel });
  }

  return (
    <>
      <TopBar />
      {hasOtherFiles && <FileTabs />}
      <MainView opened={opened} />
      <aside
        className={classes('side', 'sheet', tabs.some(({ id }) => id === active) && 'open')}
        aria-label="Panels"
      >
        <Tabs<PanelId> label="Panels" tabs={tabs} active={active} onChange={choose} />
      </aside>
    </>
  );
}
