import AxeBuilder from '@axe-core/playwright';
import { expect, test as base, type Locator, type Page } from '@playwright/test';
import { decode } from 'fast-png';
import type { Drop } from '../fixtures/open';
import { startServe } from '../scripts/start-serve';

/** Each test gets the built app, and fails if the page throws. */
export const test = base.extend<object, { appUrl: string }>({
  appUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find fixtures
    async ({}, provide) => {
      const { url, stop } = await startServe([]);
      await provide(url);
      stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ appUrl }, provide) => provide(appUrl),
  page: async ({ page }, provide) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await provide(page);
    expect(errors).toEqual([]);
  },
});

export { expect };

export function expectState(page: Page, state: string) {
  return expect(page.locator('#root')).toHaveAttribute('data-state', state);
}

/** Drops files on the page, and waits until the app has dealt with them. */
export async function dropFiles(page: Page, drop: Drop, state = 'ready') {
  if (page.url() === 'about:blank') await page.goto('/');
  await page.locator('main').waitFor();
  const files = Object.entries(drop).map(([name, data]) => [
    name,
    Buffer.from(data).toString('base64'),
  ]);
  await page.evaluate((encoded) => {
    const dataTransfer = new DataTransfer();
    for (const [name, data] of encoded) {
      const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], name));
    }
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, files);
  await expectState(page, state);
}

/** Drags a folder from the disk onto the page, as the desktop does. */
export async function dropFolder(page: Page, folder: string) {
  await page.goto('/');
  await page.locator('main').waitFor();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 200, y: 200, data });
  }
  await expectState(page, 'ready');
}

export const viewport = (page: Page) => page.getByRole('img', { name: '3D view of the model' });

/** How many of the viewport's pixels are strongly of one primary colour, and their centre. */
export async function findColor(page: Page, color: 'red' | 'green' | 'blue') {
  const mask = [
    page.locator(
      '.gizmo, .grid-caption, .floating-toolbar, .selection-card, .notice, .open-in-full',
    ),
  ];
  const picture = await viewport(page).screenshot({ mask, maskColor: '#000' });
  const { data, width, channels } = decode(picture);
  const channel = ['red', 'green', 'blue'].indexOf(color);
  const found = { count: 0, x: 0, y: 0 };
  for (let pixel = 0; pixel < data.length / channels; pixel++) {
    const at = (shift: number) => data[pixel * channels + ((channel + shift) % 3)];
    if (at(0) < 140 || at(1) > at(0) / 3 || at(2) > at(0) / 3) continue;
    found.count++;
    found.x += pixel % width;
    found.y += Math.floor(pixel / width);
  }
  return { count: found.count, x: found.x / found.count, y: found.y / found.count };
}

export function pollColor(page: Page, color: 'red' | 'green' | 'blue') {
  return expect.poll(async () => (await findColor(page, color)).count);
}

export async function waitFrames(page: Page, count: number) {
  for (let frame = 0; frame < count; frame++) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

export async function clickColor(page: Page, color: 'red' | 'green' | 'blue') {
  const { x, y } = await findColor(page, color);
  await viewport(page).click({ position: { x: x + 7, y } });
}

/** Holds a finger on the target until its menu shows. */
export async function longPress(page: Page, target: Locator) {
  const { x, y, width, height } = await target.boundingBox();
  const session = await page.context().newCDPSession(page);
  const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
  await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

export async function expectAccessible(page: Page, screen: string) {
  await waitFrames(page, 10);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 2).map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
  expect.soft(serious, screen).toEqual([]);
}
