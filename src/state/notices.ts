import { messageOf } from '../binary/format-error';
import { useApp, type Notice } from './store';
import { Cancelled } from './worker/engine-client';

const SHOWN_MS = { info: 4000, error: 12_000 };
const MAX_SHOWN = 4;
let nextId = 0;

export function dismissNotice(id: number): void {
  useApp.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

export function notify(
  text: string,
  tone: Notice['tone'] = 'info',
  action?: Notice['action'],
): void {
  const id = nextId++;
  useApp.setState(({ notices }) => ({
    notices: [
      ...notices.filter((notice) => notice.text !== text),
      { id, text, tone, action },
    ].slice(-MAX_SHOWN),
  }));
  if (!action) setTimeout(() => dismissNotice(id), SHOWN_MS[tone]);
}

/** For work that nobody waits on: tells the user if it fails. */
export function notifyFailure(error: unknown): void {
  if (!(error instanceof Cancelled)) notify(messageOf(error), 'error');
}
