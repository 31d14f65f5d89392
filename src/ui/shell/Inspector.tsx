import { Group, Panel, Separator } from 'react-resizable-panels';
import { updateView, useView, type Opened } from '../../state/store';
import { HexView } from '../hex/HexView';
import { showsOnlyBytes } from '../viewers/MainView';
import { Tabs } from '../widgets/Tabs';
import { shownTab, useRightTabs } from './side-tabs';

/** The right panel: its tabs above the bytes of whatever is selected. */
export function Inspector({ opened }: { opened: Opened }) {
  const tabs = useRightTabs(opened);
  const active = shownTab(
    tabs,
    useView((view) => view.rightPanel),
  );
  const hasBytes =
    !showsOnlyBytes(opened.asset) && (active === 'structure' || active === 'problems');
  return (
    <Group orientation="vertical" className="panels">
      <Panel id="tabs" minSize={120}>
        <Tabs
          label="Inspector"
          tabs={tabs}
          active={active}
          onChange={(rightPanel) => updateView({ rightPanel })}
        />
      </Panel>
      {hasBytes && (
        <>
          <Separator className="splitter" aria-label="Resize the bytes" />
          <Panel id="bytes" defaultSize="38%" minSize={90} collapsible>
            <HexView key={opened.asset.path} opened={opened} />
          </Panel>
        </>
      )}
    </Group>
  );
}
