import { expose } from 'comlink';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { EngineClient } from './engine-client';

let workers;

/** A worker on this thread, whose `open` never ends. While it is stuck it hears nothing. */
class FakeWorker extends EventTarget {
  isStuck = false;
  isTerminated = false;
  mounts = [];
  private readonly inside = Object.assign(new EventTarget(), {
    postMessage: (data) => this.dispatchEvent(new MessageEvent('message', { data })),
  });

  constructor() {
    super();
    workers.push(this);
    const engine = {
      ping: () => undefined,
      mount: (mount) => void this.mounts.push(mount),
      open: () => new Promise(() => undefined),
      families: () => ['a family'],
    };
    expose(engine, this.inside);
  }

  postMessage(data) {
    if (!this.isStuck) this.inside.dispatchEvent(new MessageEvent('message', { data }));
  }

  terminate() {
    this.isTerminated = true;
  }
}

const MOUNT = { kind: 'url', url: 'a.iqm' } as const;

async function startOpening() {
  const client = new EngineClient();
  await client.mount(MOUNT);
  const onFailure = vi.fn();
  client.call((remote) => remote.open({ path: 'a.iqm' })).catch(onFailure);
  return { client, onFailure };
}

beforeEach(() => {
  workers = [];
  vi.useFakeTimers();
  vi.stubGlobal('window', globalThis);
  vi.stubGlobal('Worker', FakeWorker);
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it('replaces a worker that is silent for half a minute, and gives the next its files', async () => {
  const { client, onFailure } = await startOpening();
  workers[0].isStuck = true;
  await vi.advanceTimersByTimeAsync(28_000);
  expect(onFailure).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(6000);
  expect(onFailure.mock.calls[0][0].message).toMatch(/stopped answering/);
  expect(workers[0].isTerminated).toBe(true);

  expect(await client.call((remote) => remote.families())).toEqual(['a family']);
  expect(workers[1].mounts).toEqual([MOUNT]);
});

it('waits for slow work while the worker answers pings', async () => {
  const { onFailure } = await startOpening();
  await vi.advanceTimersByTimeAsync(120_000);
  expect(onFailure).not.toHaveBeenCalled();
});

it('waits for a busy worker while it reports progress', async () => {
  const { client, onFailure } = await startOpening();
  workers[0].isStuck = true;
  const report = client.progressProxy(() => undefined);
  for (let step = 0; step < 6; step++) {
    await vi.advanceTimersByTimeAsync(20_000);
    report({ label: 'Decoding' });
  }
  expect(onFailure).not.toHaveBeenCalled();
});

it('leaves an idle worker alone', async () => {
  await new EngineClient().mount(MOUNT);
  await vi.advanceTimersByTimeAsync(120_000);
  expect(workers[0].isTerminated).toBe(false);
});
