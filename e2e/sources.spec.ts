import { join } from 'node:path';
import { GREEN, RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { dropFiles, dropFolder, expect, expectState, pollColor, test } from './app';
import { writeFolder } from './command';
import { writeWatchedFolder } from './handles';

const drop = { 'a.iqm': writeIqm(bannerSpec()), 'banner.tga': writeTga([[RED]]) };
const title = (page) => page.getByRole('heading', { level: 1 });

test('a dropped folder opens through wrapping, litter, capitals and other scripts', async ({
  page,
}) => {
  const model = writeIqm(bannerSpec('текстуры/café.tga'));
  const folder = writeFolder({
    'Мод v2/模型/旗.IQM': model,
    // macOS stores the accent as a character of its own.
    'Мод v2/模型/Текстуры/CAFE\u0301.TGA': drop['banner.tga'],
    'Мод v2/模型/._旗.IQM': Buffer.concat([model, model]),
    'Мод v2/__MACOSX/模型/larger.iqm': Buffer.concat([model, model]),
    'Мод v2/.DS_Store': 'litter',
  });
  await dropFolder(page, join(folder, 'Мод v2'));
  await pollColor(page, 'red').toBeGreaterThan(10_000);
  const rows = page.getByRole('tree', { name: 'Files' }).getByRole('treeitem').locator('.name');
  await expect(rows).toHaveText(['Мод v2', '模型', 'Текстуры', '旗.IQM']);
});

test('an opening is cancelled, and what was open stays usable', async ({ page }) => {
  // The decoder's code never arrives, so the opening cannot end by itself.
  const decoder = /assets\/decode-models-/;
  const requested = page.waitForRequest(decoder);
  await page.route(decoder, () => undefined);
  await dropFiles(page, drop);
  await dropFiles(page, { 'b.md3': writeMd3(flagSpec('banner.tga')) }, 'loading');
  await requested;
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expectState(page, 'ready');
  await expect(title(page)).toContainText('a.iqm');
  await page.getByRole('treeitem', { name: /^header/ }).dblclick();
  await expect(page.getByRole('treeitem', { name: /^version/ })).toBeVisible();

  await page.unroute(decoder);
  await page.getByRole('treeitem', { name: /^b\.md3/ }).click();
  await expect(title(page)).toContainText('b.md3');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a folder too large to copy opens again from its handle, once that is allowed', async ({
  page,
}) => {
  await dropFiles(page, { 'note.txt': 'text' });
  await writeWatchedFolder(page, drop);
  await page.evaluate(async () => {
    const file = await (await window.showDirectoryPicker()).getFileHandle('big', { create: true });
    const stream = await file.createWritable();
    await stream.truncate(65e6);
    await stream.close();
  });
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Open and watch a folder' }).click();
  await expect(page).toHaveURL(/a\.iqm/);
  await page.keyboard.press('Control+d');
  await expect(page.getByRole('region', { name: 'Recent' })).toContainText('a.iqm');

  await writeWatchedFolder(page, { 'banner.tga': writeTga([[GREEN]]) });
  await page.addInitScript(() => {
    let state = 'prompt';
    FileSystemHandle.prototype.queryPermission = async () => state;
    FileSystemHandle.prototype.requestPermission = async () => (state = 'granted');
  });
  await page.reload();
  await page.getByRole('button', { name: 'Open mod again' }).click();
  await pollColor(page, 'green').toBeGreaterThan(10_000);
});

test('the installed app opens the files that the desktop hands it', async ({ page }) => {
  const manifest = await (await page.request.get('/manifest.webmanifest')).json();
  expect(Object.values(manifest.file_handlers[0].accept).flat()).toContain('.iqm');

  await page.goto('/');
  await writeWatchedFolder(page, drop);
  await page.addInitScript(() => {
    async function setConsumer(consume) {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('mod');
      consume({ files: await Array.fromAsync(folder.values()) });
    }
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer } });
  });
  await page.reload();
  await expectState(page, 'ready');
  await pollColor(page, 'red').toBeGreaterThan(10_000);
});
