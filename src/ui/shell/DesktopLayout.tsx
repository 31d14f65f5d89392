import { PanelLeft, PanelRight } from 'lucide-react';
import { useDeferredValue, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { updateView, useView, type Opened } from '../../state/store';
import { MainView } from '../viewers/MainView';
import { IconButton } from '../widgets/IconButton';
import { Tabs } from '../widgets/Tabs';
import { Inspector } from './Inspector';
import { leftTabs, shownTab } from './side-tabs';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';

function useSidePanel() {
  const panelRef = usePanelRef();
  const [isOpen, setOpen] = useState(true);
  return {
    isOpen,
    toggle: () => (isOpen ? panelRef.current?.collapse() : panelRef.current?.expand()),
    props: {
      panelRef,
      collapsible: true,
      minSize: 180,
      groupResizeBehavior: 'preserve-pixel-size' as const,
      onResize: ({ inPixels }: { inPixels: number }) => setOpen(inPixels > 0),
    },
  };
}

export function DesktopLayout({ opened }: { opened?: Opened }) {
  const left = useSidePanel();
  const right = useSidePanel();
  // The first model is drawn before the inspector is built.
  const hasInspector = useDeferredValue(!!opened, false);
  const tabsOnLeft = leftTabs(opened);
  const leftPanel = shownTab(
    tabsOnLeft,
    useView((view) => view.leftPanel),
  );

  return (
    <>
      <TopBar>
        <IconButton
          icon={PanelLeft}
          label="Left panel"
          pressed={left.isOpen}
          className="plain"
          onClick={left.toggle}
        />
        <IconButton
          icon={PanelRight}
          label="Right panel"
          pressed={right.isOpen}
          className="plain"
          onClick={right.toggle}
        />
      </TopBar>
      <Group className="panels">
        <Panel id="left" defaultSize={240} {...left.props}>
          <aside className="side column" aria-label="Files and scene" inert={!left.isOpen}>
            <Tabs
              label="Files and scene"
              tabs={tabsOnLeft}
              active={leftPanel}
              onChange={(id) => updateView({ leftPanel: id })}
            />
          </aside>
        </Panel>
        <Separator className="splitter" aria-label="Resize the left panel" />
        <Panel id="main" minSize={240}>
          <MainView opened={opened} />
        </Panel>
        <Separator className="splitter" aria-label="Resize the right panel" />
        <Panel id="right" defaultSize={innerWidth >= 1340 ? 440 : 360} {...right.props}>
          <aside className="side column" aria-label="Inspector" inert={!right.isOpen}>
            {opened && hasInspector && <Inspector opened={opened} />}
          </aside>
        </Panel>
      </Group>
      {opened ? <StatusBar opened={opened} /> : <div className="status-bar" />}
    </>
  );
}
