import { messageOf } from '../binary/format-error';
import { useApp, type Notice } from './store';
import { Cancelled } from './worker/engine-client';

const SHOWN_MS = { info: 4000, error: 12_000 };
const MAX_SHOWN = 4;
let nextId = 0;

export function dismissNotice(id: number): void {
  useApp.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

function addNotice(text: string, tone: Notice['tone'], action?: Notice['action']): number {
  const id = nextId++;
  useApp.setState(({ notices }) => ({
    notices: [
      ...notices.filter((notice) => notice.text !== text),
      { id, text, tone, action },
    ].slice(-MAX_SHOWN),
  }));
  return id;
}

export function notify(
  text: string,
  tone: Notice['tone'] = 'info',
  action?: Notice['action'],
): void {
  const id = addNotice(text, tone, action);
  if (!action) setTimeout(() => dismissNotice(id), SHOWN_MS[tone]);
}

/** Shows a notice for as long as the promise is pending. */
export function notifyUntil(text: string, end: Promise<unknown>): void {
  const id = addNotice(text, 'info');
  const dismiss = () => dismissNotice(id);
  end.then(dismiss, dismiss);
}

/** For work that nobody waits on: tells the user if it fails. */
export function notifyFailure(error: unknown): void {
  if (!(error instanceof Cancelled)) notify(messageOf(error), 'error');
}
