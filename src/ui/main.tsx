import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { receiveHandles } from '../state/files/dropping';
import { loadSettings, useSettings } from '../state/library/settings';
import { connectAddress } from '../state/links/address';
import { connectLiveReload } from '../state/files/live-reload';
import { connectOffline } from '../state/offline';
import { statusOf } from '../state/status';
import { useApp } from '../state/store';
import { App } from './shell/App';
import './styles/first-screen.css';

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
connectAddress();
window.launchQueue?.setConsumer(({ files }) => files.length > 0 && void receiveHandles(files));
// Where service workers are blocked, the app simply needs its host.
addEventListener('load', () => void connectOffline().catch(() => undefined));

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
