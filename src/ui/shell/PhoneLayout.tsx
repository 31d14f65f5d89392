import { useState } from 'react';
import { updateView, useView, type Opened } from '../../state/store';
import { LEFT_PANELS, type View } from '../../state/view/view';
import { classes } from '../format';
import { HexView } from '../hex/HexView';
import { MainView, showsOnlyBytes } from '../viewers/MainView';
import { Tabs, type Tab } from '../widgets/Tabs';
import { TopBar } from './TopBar';
import { leftTabs, useRightTabs } from './side-tabs';

type PanelId = View['leftPanel'] | View['rightPanel'];

function isOnLeft(id: PanelId): id is View['leftPanel'] {
  return LEFT_PANELS.some((panel) => panel === id);
}

/** Both side panels become one sheet under the view. Tapping the open tab closes it. */
export function PhoneLayout({ opened }: { opened?: Opened }) {
  const tabs: Tab<PanelId>[] = [...leftTabs(opened), ...useRightTabs(opened)];
  if (opened && !showsOnlyBytes(opened.asset)) {
    tabs.push({ id: 'bytes', label: 'Bytes', content: <HexView opened={opened} /> });
  }
  const hasField = useView((view) => view.field !== undefined);
  // A link that points at a field should show it.
  const [side, setSide] = useState<'leftPanel' | 'rightPanel' | undefined>(
    hasField ? 'rightPanel' : undefined,
  );
  const active = useView((view) => side && view[side]);

  function choose(id: PanelId) {
    if (id === active) return setSide(undefined);
    setSide(isOnLeft(id) ? 'leftPanel' : 'rightPanel');
    updateView(isOnLeft(id) ? { leftPanel: id } : { rightPanel: id });
  }

  return (
    <>
      <TopBar />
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
