import { useMenu } from '../menus/menu';
import { classes } from '../format';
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
function EmbedLayout({ opened, isBare }: { opened?: Opened; isBare: boolean }) {
  return (
    <div className={classes('column embedded', isBare && 'bare')}>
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
  const isBare = useApp((state) => !!state.view.bare);
  // The menus' code must not hold up a link's first picture.
  const hasMenu = useMenu((state) => !!state.menu);
  const hasMenus = useApp((state) => state.isHome || !!state.drawn) || hasMenu;
  const Layout = useIsPhone() ? PhoneLayout : DesktopLayout;
  useEffect(startPlayer, []);
  useShortcuts(isShown);
  useEffect(connectMenuGestures, []);
  return (
    <>
      {isEmbedded || isBare ? <EmbedLayout {...{ opened, isBare }} /> : <Layout opened={opened} />}
      {hasMenus && <MenuHost />}
    </>
  );
}
