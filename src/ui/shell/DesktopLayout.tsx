import { PanelLeft, PanelRight } from 'lucide-react';
import { useDeferredValue, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { updateView, useApp, useView, type Opened } from '../../state/store';
import { Dock } from '../dock/Dock';
import { DropSummary } from '../gallery/home-views';
import { MainView } from '../viewers/MainView';
import { IconButton } from '../widgets/IconButton';
import { Tabs } from '../widgets/Tabs';
import { FileTabs } from './FileTabs';
import { Inspector } from './Inspector';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { leftTabs, shownTab } from './side-tabs';
import { usePanelSize } from './use-panel-size';

function useSidePanel(id: string, usualSize: number) {
  const panelRef = usePanelRef();
  const size = usePanelSize(id, usualSize);
  const [isOpen, setOpen] = useState(size.defaultSize > 0);
  const [openSize, setOpenSize] = useState(size.defaultSize || usualSize);

  function toggle() {
    if (!isOpen) return panelRef.current?.resize(openSize);
    setOpenSize(panelRef.current?.getSize().inPixels ?? usualSize);
    panelRef.current?.collapse();
  }

  function onResize(now: { inPixels: number }) {
    size.onResize(now);
    setOpen(now.inPixels > 0);
  }

  return {
    isOpen,
    toggle,
    props: { ...size, panelRef, collapsible: true, minSize: 180, onResize },
  };
}

function DockPanel() {
  return (
    <>
      <Separator className="splitter" aria-label="Resize the docked panels" />
      <Panel {...usePanelSize('dock', 300)} minSize={140}>
        <Dock />
      </Panel>
    </>
  );
}

function Middle({ opened }: { opened?: Opened }) {
  const hasDock = useApp((state) => state.dock.open.length > 0);
  return (
    <Group orientation="vertical" className="panels">
      <Panel id="view" minSize={160}>
        <div className="column">
          <FileTabs />
          <MainView opened={opened} />
        </div>
      </Panel>
      {hasDock && <DockPanel />}
    </Group>
  );
}

export function DesktopLayout({ opened }: { opened?: Opened }) {
  const left = useSidePanel('left', 260);
  const right = useSidePanel('right', innerWidth >= 1340 ? 440 : 340);
  // The first model is drawn before the inspector is built.
  const hasInspector = useDeferredValue(!!opened, false);
  const isHome = useApp((state) => state.isHome);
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
        <Panel {...left.props}>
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
          <Middle opened={opened} />
        </Panel>
        <Separator className="splitter" aria-label="Resize the right panel" />
        <Panel {...right.props}>
          <aside className="side column" aria-label="Inspector" inert={!right.isOpen}>
            {opened && hasInspector && <Inspector opened={opened} />}
            {isHome && <DropSummary />}
          </aside>
        </Panel>
      </Group>
      {opened ? <StatusBar opened={opened} /> : <div className="status-bar" />}
    </>
  );
}
