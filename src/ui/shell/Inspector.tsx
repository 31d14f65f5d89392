import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { updateView, useApp, useView, type Opened } from '../../state/store';
import { HexView } from '../hex/HexView';
import { showsOnlyBytes } from '../viewers/MainView';
import { Tabs } from '../widgets/Tabs';
import { shownTab, useRightTabs } from './side-tabs';
import { usePanelSize } from './use-panel-size';

function BytesHeader({ isOpen, onToggle }: { isOpen: boolean; onToggle: () => void }) {
  return (
    <button className="fold-header" aria-expanded={isOpen} onClick={onToggle}>
      <span className="twisty">
        <ChevronRight />
      </span>
      Bytes
    </button>
  );
}

function BytesPanel({ opened, onFold }: { opened: Opened; onFold: () => void }) {
  return (
    <>
      <Separator className="splitter" aria-label="Resize the bytes" />
      <Panel {...usePanelSize('bytes', Math.round(innerHeight * 0.36))} minSize={110}>
        <div className="column">
          <BytesHeader isOpen onToggle={onFold} />
          <HexView key={opened.asset.path} opened={opened} />
        </div>
      </Panel>
    </>
  );
}

/** Bytes unfold once there is something to see in them. After that, or a click, the user decides. */
function useUnfolded({ asset }: Opened) {
  const isWanted = useApp(
    ({ view, cursor }) => !!(view.field ?? cursor) || view.rightPanel === 'bytes',
  );
  const [choice, setChoice] = useState<boolean>();
  const [unfoldedFor, setUnfoldedFor] = useState<string>();
  if (isWanted && unfoldedFor !== asset.path) setUnfoldedFor(asset.path);
  const isUnfolded = choice ?? (unfoldedFor === asset.path || asset.failure?.code === 'damaged');
  return [isUnfolded, setChoice] as const;
}

/** The right panel: its tabs above the bytes of whatever is selected. */
export function Inspector({ opened }: { opened: Opened }) {
  const tabs = useRightTabs(opened);
  const active = shownTab(
    tabs,
    useView((view) => view.rightPanel),
  );
  const [isUnfolded, setUnfolded] = useUnfolded(opened);
  const hasBytes =
    !showsOnlyBytes(opened.asset) && (active === 'structure' || active === 'problems');
  return (
    <>
      <Group orientation="vertical" className="panels">
        <Panel id="tabs" minSize={120}>
          <Tabs
            label="Inspector"
            tabs={tabs}
            active={active}
            onChange={(rightPanel) => updateView({ rightPanel })}
          />
        </Panel>
        {hasBytes && isUnfolded && <BytesPanel opened={opened} onFold={() => setUnfolded(false)} />}
      </Group>
      {hasBytes && !isUnfolded && <BytesHeader isOpen={false} onToggle={() => setUnfolded(true)} />}
    </>
  );
}
