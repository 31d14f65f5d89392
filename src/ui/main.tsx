import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { openAddress } from '../state/address';
import { statusOf } from '../state/status';
import { useApp } from '../state/store';
import { App } from './shell/App';
import './styles/first-screen.css';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no root element');

useApp.subscribe((state) => {
  root.dataset.state = statusOf(state);
});
void openAddress();
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
