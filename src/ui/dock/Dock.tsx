import { X } from 'lucide-react';
import { useApp } from '../../state/store';
import { closeDock, showDock } from '../../state/workspace/dock';
import { IconButton } from '../widgets/IconButton';
import { Tabs } from '../widgets/Tabs';
import { useDockTabs } from './dock-tabs';

/** The panels under the main view. */
export function Dock() {
  const tabs = useDockTabs();
  const active = useApp((state) => state.dock.active);
  return (
    active && (
      <section className="side dock column" aria-label="Docked panels">
        <Tabs label="Docked panels" tabs={tabs} active={active} onChange={showDock} />
        <IconButton icon={X} label="Close the panel" onClick={() => closeDock(active)} />
      </section>
    )
  );
}
