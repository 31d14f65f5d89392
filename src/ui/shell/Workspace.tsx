import { connectMenuGestures } from '../menus/menu-gestures';
import { deferred } from '../widgets/deferred';
import { useEffect } from 'react';
import { startPlayer } from '../../state/playback/player';
import { useApp } from '../../state/store';
import '../styles/workspace.css';
import { useIsPhone } from '../widgets/use-size';
import { DesktopLayout } from './DesktopLayout';
import { PhoneLayout } from './PhoneLayout';
import { useShortcuts } from './use-shortcuts';
import type { Opened } from '../../state/store';
import { MainView } from '../viewers/MainView';

const MenuHost = deferred(() => import('../menus/MenuHost'));

function openInFull(): void {
  open(location.href.replace(/([#&])embed=1&?/, '$1'), '_blank', 'noopener');
}

/** The view alone, for a frame on another page. */
function EmbedLayout({ opened }: { opened?: Opened }) {
  return (
    <div className="column embedded">
      <MainView opened={opened} />
      <button className="button open-in-full" onClick={openInFull}>
        <img src="icon.svg" alt="" width={16} height={16} /> Open in Rigscope
      </button>
    </div>
  );
}

export default function Workspace({ isShown }: { isShown: boolean }) {
  const opened = useApp((state) => state.opened);
  const isEmbedded = useApp((state) => state.isEmbedded);
  const Layout = useIsPhone() ? PhoneLayout : DesktopLayout;
  useEffect(startPlayer, []);
  useShortcuts(isShown);
  useEffect(connectMenuGestures, []);
  return (
    <>
      {isEmbedded ? <EmbedLayout opened={opened} /> : <Layout opened={opened} />}
      <MenuHost />
    </>
  );
}
