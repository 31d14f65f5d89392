import { chromium, type Page } from '@playwright/test';
import { chromiumLaunchOptions } from '../scripts/chromium';
import { startServe } from '../scripts/start-serve';

/** Runs `work` on a page of the built app, which `rigscope serve` starts with `args`. */
export async function inApp<T>(
  args: string[],
  work: (page: Page, url: string) => Promise<T>,
): Promise<T> {
  const server = await startServe(args);
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const page = await browser.newPage({
      viewport: { width: 1360, height: 820 },
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
    });
    page.setDefaultTimeout(240_000);
    return await work(page, server.url);
  } finally {
    await browser.close();
    server.stop();
  }
}

export async function untilReady(page: Page): Promise<void> {
  await page.waitForSelector('[data-state=ready]');
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds on the processor. */
  tdur?: number;
  args?: { name?: string };
}

/**
 * The longest task of the page's main thread during `work`, in milliseconds of processor time.
 * That leaves out waiting, which is mostly for WebGL drawn in software by another process.
 */
export async function longestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse(String(await browser?.stopTracing())) as {
    traceEvents: TraceEvent[];
  };
  const threadOf = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf),
  );
  const tasks = traceEvents.filter(
    (event) => event.name === 'RunTask' && mainThreads.has(threadOf(event)),
  );
  if (tasks.length === 0) throw new Error('The trace has no task of the main thread.');
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
}
