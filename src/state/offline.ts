import { notify } from './notices';
import { useApp } from './store';

/** Every tab holds a share of this lock, so that tabs can be counted. */
const TAB_LOCK = 'rigscope-tab';

let waiting: ServiceWorker | null = null;

function offerUpdate(registration: ServiceWorkerRegistration): void {
  waiting = navigator.serviceWorker.controller && registration.waiting;
  if (waiting)
    notify('A new version of Rigscope is ready.', 'info', { label: 'Update', run: installUpdate });
}

/** An update removes the old version's code, which any other tab may still need. */
async function installUpdate(): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === TAB_LOCK).length > 1) {
    return notify('Close the other Rigscope tabs first.', 'info', {
      label: 'Update',
      run: installUpdate,
    });
  }
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  waiting?.postMessage({ type: 'SKIP_WAITING' });
}

/** Stores the app for use without a network. `rigscope serve` needs none to begin with. */
export async function connectOffline(): Promise<void> {
  const { sources, isEmbedded } = useApp.getState();
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  void navigator.locks.request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined));
  if (isEmbedded || (sources.served && !navigator.serviceWorker.controller)) return;

  const registration = await navigator.serviceWorker.register('sw.js');
  offerUpdate(registration);
  registration.addEventListener('updatefound', () =>
    registration.installing?.addEventListener('statechange', () => offerUpdate(registration)),
  );
}
