import { afterEach, expect, it, vi } from 'vitest';
import { useApp } from '../store';
import { unlessWithheld } from './file-handles';

afterEach(() => vi.useRealTimers());

it("goes on without a guarded folder's handle, and explains the browser's refusal while it shows", async () => {
  vi.useFakeTimers();
  const notices = () => useApp.getState().notices.map(({ text }) => text);
  expect(await unlessWithheld(Promise.resolve(null))).toBeNull();
  await vi.runAllTimersAsync();
  expect(notices()).toEqual([]);

  let refuse;
  const handle = unlessWithheld(new Promise((_, reject) => (refuse = reject)));
  await vi.runAllTimersAsync();
  expect(await handle).toBeNull();
  expect(notices()).toEqual([expect.stringContaining('choose Cancel')]);
  refuse(new Error('dismissed'));
  await vi.runAllTimersAsync();
  expect(notices()).toEqual([]);
});
