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
  /** In microseconds: its start, its length, and its time on the processor. */
  ts: number;
  dur?: number;
  tdur?: number;
}

const MARK = 'measured page';

/**
 * The longest task of the page's main thread during `work`, in milliseconds of processor time.
 * Handing a frame to the compositor is left out: it polls until WebGL has drawn it in software.
 */
export async function longestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  const browser = page.context().browser();
  await browser?.startTracing(page, {
    categories: ['disabled-by-default-devtools.timeline', 'blink.user_timing'],
  });
  await work();
  await page.evaluate((name) => void performance.mark(name), MARK);
  const { traceEvents } = JSON.parse(String(await browser?.stopTracing())) as {
    traceEvents: TraceEvent[];
  };
  const threadOf = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  // The browser's own panels are pages too, in other processes.
  const marked = traceEvents.find(({ name }) => name === MARK);
  const own = traceEvents.filter((event) => marked && threadOf(event) === threadOf(marked));
  const tasks = own.filter(({ name }) => name === 'RunTask');
  if (tasks.length === 0) throw new Error('The trace has no task of the main thread.');
  const commits = own.filter(({ name }) => name === 'Commit');
  const lengthOf = ({ ts, dur = 0, tdur = 0 }: TraceEvent) =>
    commits
      .filter((commit) => commit.ts >= ts && commit.ts < ts + dur)
      .reduce((rest, commit) => rest - (commit.tdur ?? 0), tdur);
  return tasks.reduce((longest, task) => Math.max(longest, lengthOf(task) / 1000), 0);
}
