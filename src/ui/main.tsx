import { connectUndo } from '../state/workspace/undo';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { receiveHandles } from '../state/files/dropping';
import { loadSettings, useSettings } from '../state/library/settings';
import { connectAddress } from '../state/links/address';
import { connectLiveReload } from '../state/files/live-reload';
import { connectOffline } from '../state/offline';
import { useApp } from '../state/store';
import { App, preloadForLink } from './shell/App';
import './styles/first-screen.css';
import { UNKNOWN_FORMAT } from '../asset/model/asset';
import type { AppState } from '../state/store';

type Status = 'empty' | 'loading' | 'ready' | 'error';

/** The root element's `data-state`. A file of unknown format is shown, so it is no error. */
function statusOf({ progress, error, opened, drawn, isAtStart, isHome }: AppState): Status {
  if (progress) return 'loading';
  if (error !== undefined) return 'error';
  if (isAtStart) return 'empty';
  if (!opened) return isHome ? 'ready' : 'empty';
  const { failure } = opened.asset;
  if (failure && failure.code !== UNKNOWN_FORMAT) return 'error';
  return drawn === opened ? 'ready' : 'loading';
}

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no root element');

useApp.subscribe((state) => {
  root.dataset.state = statusOf(state);
});
useSettings.subscribe(({ theme }) => {
  document.documentElement.dataset.theme = theme;
});
void loadSettings();
connectLiveReload();
connectUndo();
connectAddress();
if (location.hash !== '') preloadForLink();
window.launchQueue?.setConsumer(({ files }) => files.length > 0 && void receiveHandles(files));
// Where service workers are blocked, the app simply needs its host.
addEventListener('load', () => void connectOffline().catch(() => undefined));

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
