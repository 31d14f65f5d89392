import { useEffect } from 'react';
import { startPlayer } from '../../state/playback/player';
import { useApp } from '../../state/store';
import '../styles/workspace.css';
import { useIsPhone } from '../widgets/use-size';
import { DesktopLayout } from './DesktopLayout';
import { EmbedLayout } from './EmbedLayout';
import { PhoneLayout } from './PhoneLayout';
import { useShortcuts } from './use-shortcuts';

export default function Workspace({ isShown }: { isShown: boolean }) {
  const opened = useApp((state) => state.opened);
  const isEmbedded = useApp((state) => state.isEmbedded);
  const Layout = useIsPhone() ? PhoneLayout : DesktopLayout;
  useEffect(startPlayer, []);
  useShortcuts(isShown);
  if (isEmbedded) return <EmbedLayout opened={opened} />;
  return <Layout opened={opened} />;
}
