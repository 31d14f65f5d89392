import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeDracoTriangle } from '../fixtures/gltf-draco';
import { GREEN, RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { startServe } from '../scripts/start-serve';
import { dropFiles, expect, expectState, findColor, pollColor, test } from './app';
import { writeFolder } from './command';
import { writeWatchedFolder } from './handles';
import { APP_PATH, startHost } from './host';

const drop = { 'a.iqm': writeIqm(bannerSpec()), 'banner.tga': writeTga([[RED]]) };
const green = writeTga([[GREEN]]);
const frame = (page) => page.getByRole('slider', { name: 'Frame' });

async function openLibrary(page) {
  await page.keyboard.press('Control+d');
  await expect(page.getByRole('dialog').getByRole('region', { name: 'Recent' })).toContainText(
    'a.iqm',
  );
}

test('a reload, a recent asset and a bookmark each bring the view back', async ({ page }) => {
  await dropFiles(page, drop);
  await page.keyboard.press('End');
  await expect(page).toHaveURL(/t=1&/);
  await openLibrary(page);
  await page.getByLabel('Name of the bookmark').fill('Stretched');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Bookmarks' })).toBeVisible();
  await page.reload();
  await expect(frame(page)).toHaveAttribute('aria-valuenow', '2');

  await page.goto('/');
  await expect(page.getByRole('region', { name: 'Recent' }).locator('canvas')).toHaveCount(1);
  await page.getByRole('button', { name: 'Remove a.iqm' }).click();
  await page.getByRole('button', { name: 'Stretched', exact: true }).click();
  await expect(frame(page)).toHaveAttribute('aria-valuenow', '2');
  await pollColor(page, 'red').toBeGreaterThan(10_000);

  await openLibrary(page);
  await page.getByRole('button', { name: 'Remove all' }).dblclick();
  await expect(page.getByRole('region', { name: 'Storage' })).toContainText('take 0 B');
});

for (const [name, sabotage, reason] of [
  [
    'blocked storage',
    () =>
      (IDBFactory.prototype.open = () => {
        throw new DOMException('', 'SecurityError');
      }),
    'blocks storage',
  ],
  [
    'a full quota',
    () =>
      (IDBObjectStore.prototype.put = () => {
        throw new DOMException('', 'QuotaExceededError');
      }),
    'space is full',
  ],
] as const) {
  test(`${name} does not stop viewing`, async ({ page }) => {
    await page.addInitScript(sabotage);
    await page.goto('/');
    const warned = page.getByText(reason).waitFor();
    await dropFiles(page, drop);
    await warned;
    await pollColor(page, 'red').toBeGreaterThan(10_000);
  });
}

test('a served file that changes on disk reloads, with the view kept', async ({ page }) => {
  const { url, stop } = await startServe([join(writeFolder(drop), 'a.iqm')]);
  try {
    await page.goto(url);
    await expectState(page, 'ready');
    await page.keyboard.press('1');
    await page.keyboard.press('ArrowRight');
    await expect(page).toHaveURL(/t=0.5/);
    const before = await findColor(page, 'red');
    writeFolder({ 'banner.tga': green });
    await expect
      .poll(async () => Math.abs((await findColor(page, 'green')).count - before.count))
      .toBeLessThan(before.count / 100);
    await expect(frame(page)).toHaveAttribute('aria-valuenow', '1');
  } finally {
    stop();
  }
});

test('a kept drop asks for lasting storage, and a watched folder reloads too', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => (window.askedToPersist = true);
  });
  await dropFiles(page, { 'note.txt': 'text' });
  await page.waitForFunction(() => window.askedToPersist);
  await writeWatchedFolder(page, drop);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Open and watch a folder' }).click();
  await pollColor(page, 'red').toBeGreaterThan(10_000);
  await writeWatchedFolder(page, { 'banner.tga': green });
  await pollColor(page, 'green').toBeGreaterThan(10_000);
});

test.describe('installed', () => {
  test.use({ serviceWorkers: 'allow' });

  async function install(page, files) {
    const host = await startHost(files);
    await page.goto(host.url + APP_PATH);
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
    return host;
  }

  test('the app and its codecs work offline, from a sub-path with a query, under a strict policy', async ({
    page,
  }) => {
    const violations = [];
    page.on(
      'console',
      (message) => /Security Policy/.test(message.text()) && violations.push(message.text()),
    );
    (await install(page, {})).stop();
    await page.context().setOffline(true);
    await page.goto(`${page.url()}?from=a-forum`);
    await dropFiles(page, { 'a.md3': writeMd3(flagSpec()), 'flag.tga': green });
    await pollColor(page, 'green').toBeGreaterThan(10_000);
    await dropFiles(page, { 'packed.glb': await writeDracoTriangle() });
    await pollColor(page, 'red').toBeGreaterThan(10_000);
    expect(violations).toEqual([]);
  });

  test('an update waits until no other tab needs the old version', async ({ page, context }) => {
    const files = {};
    const host = await install(page, files);
    const other = await context.newPage();
    await other.goto(page.url());
    files[`${APP_PATH.slice(1)}sw.js`] = `${readFileSync('dist/app/sw.js', 'utf8')}\n// newer`;
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await page.getByRole('button', { name: 'Update' }).click();
    await expect(page.getByText('Close the other Rigscope tabs')).toBeVisible();
    await other.close();
    // The closed tab's lock is let go a little later.
    await expect
      .poll(() => page.evaluate(async () => (await navigator.locks.query()).held.length))
      .toBe(1);
    const reloaded = page.waitForEvent('load');
    await page.getByRole('button', { name: 'Update' }).last().click();
    await reloaded;
    host.stop();
  });
});
