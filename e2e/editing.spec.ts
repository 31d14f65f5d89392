import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { GREEN, RED, writeTga } from '../fixtures/images';
import { writeStillFlag } from '../fixtures/md3';
import { writeLoc } from '../fixtures/totalwar-tables';
import { writeZip } from '../fixtures/zip';
import { dropFiles, expect, expectAccessible, expectState, pollColor, test } from './app';
import { writeWatchedFolder } from './handles';

const TEXTURES = { 'models/red.tga': writeTga([[RED]]), 'models/green.tga': writeTga([[GREEN]]) };
const MOD = writeZip({ 'models/flag.md3': writeStillFlag('models/typo.tga'), ...TEXTURES });

async function editField(page: Page, search: string, value: string) {
  await page.getByRole('tab', { name: 'Structure' }).click();
  await page.getByLabel('Search names and values').fill(search);
  await page
    .getByRole('tree', { name: 'Fields' })
    .getByRole('treeitem', { name: /\.name/ })
    .first()
    .click({ position: { x: 40, y: 8 } });
  await page.getByRole('button', { name: 'Edit the value' }).click();
  await page.getByLabel(/^New value of/).fill(value);
  await page.keyboard.press('Enter');
}

async function download(page: Page, button: string) {
  const started = page.waitForEvent('download');
  await page.getByRole('button', { name: button }).click();
  return new Uint8Array(readFileSync(await (await started).path()));
}

async function saveCopy(page: Page) {
  await page.getByRole('button', { name: /unsaved change/ }).click();
  return download(page, 'Save a copy');
}

test('mends a texture path inside a PK3, saves it, and opens the result', async ({
  page,
  browser,
  baseURL,
}) => {
  await dropFiles(page, { 'mod.pk3': MOD });
  await pollColor(page, 'red').toBeLessThan(500);
  await editField(page, 'typo', 'x'.repeat(70));
  await expect(page.getByRole('alert')).toContainText('at most 64 bytes');
  await page.getByLabel(/^New value of/).fill('models/red.tga');
  await page.keyboard.press('Enter');
  await pollColor(page, 'red').toBeGreaterThan(2000);
  await expect(page.getByRole('tab', { name: /flag.md3/ }).getByLabel('Changed')).toBeVisible();

  await page.keyboard.press('Control+z');
  await pollColor(page, 'red').toBeLessThan(500);
  await page.keyboard.press('Control+Shift+z');
  await pollColor(page, 'red').toBeGreaterThan(2000);
  await expect(page).toHaveURL(/flag.md3/);
  await page.reload();
  await expectState(page, 'ready');
  await pollColor(page, 'red').toBeGreaterThan(2000);

  const saved = await saveCopy(page);
  await expect(page.getByRole('region', { name: 'Changes to mod.pk3' })).toContainText(
    'models/typo.tgamodels/red.tga',
  );
  await expectAccessible(page, 'changes');
  expect(unzipSync(saved)['models/flag.md3']).toEqual(writeStillFlag('models/red.tga'));
  const other = await browser.newPage({ baseURL });
  await dropFiles(other, { 'mod.pk3': saved });
  await pollColor(other, 'red').toBeGreaterThan(2000);
  await expect(other.getByRole('button', { name: /unsaved change|missing file/ })).toHaveCount(0);
  await other.close();
});

test("follows a companion's text as it is typed", async ({ page }) => {
  const skin = { 'models/flag_default.skin': 'cloth,models/red.tga\r\n' };
  await dropFiles(page, {
    'mod.pk3': writeZip({ 'models/flag.md3': writeStillFlag(''), ...skin, ...TEXTURES }),
  });
  await page.getByRole('tab', { name: 'Files' }).click();
  await page
    .getByRole('treeitem', { name: /flag_default/ })
    .first()
    .click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Edit the text' }).click();
  await page.getByLabel(/^Text of/).fill('cloth,models/green.tga\n');
  await pollColor(page, 'green').toBeGreaterThan(2000);
  const saved = unzipSync(await saveCopy(page));
  expect(Buffer.from(saved['models/flag_default.skin']).toString()).toBe(
    'cloth,models/green.tga\r\n',
  );
});

test('takes typed bytes', async ({ page }) => {
  await dropFiles(page, { 'a.bin': Uint8Array.of(0, 1, 2, 3, 0, 200) });
  await page.locator('.hex-bytes [data-offset="1"]').first().click();
  await page.keyboard.type('ff');
  await page.getByRole('button', { name: 'Edit the bytes' }).first().click();
  await page.keyboard.type('abcd');
  await expect(page.getByRole('button', { name: '2 unsaved changes' })).toBeVisible();
  expect(await saveCopy(page)).toEqual(Uint8Array.of(0, 0xab, 0xcd, 3, 0, 200));
});

test('takes typed and pasted cells, and removes a row', async ({ page }) => {
  await dropFiles(page, { 'a.loc': writeLoc({ one: 'First', two: 'Second', three: 'Third' }) });
  const cell = (name: string) => page.getByRole('gridcell', { name, exact: true });
  await cell('First').dblclick();
  await page.getByLabel('New text of row 0').fill('The first');
  await page.keyboard.press('Enter');
  await expect(cell('The first')).toBeVisible();
  await cell('two').click();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'b\tB\r\nc\tC\r\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await cell('B').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Remove the row' }).click();
  await expect(cell('B')).toHaveCount(0);
  expect(await saveCopy(page)).toEqual(writeLoc({ one: 'The first', c: 'C' }));
});

test('replaces the original on disk, and packs its folder', async ({ page }) => {
  await dropFiles(page, { 'notes.txt': 'Some notes' });
  await writeWatchedFolder(page, { 'mod.pk3': MOD });
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Open and watch a folder' }).click();
  await expect(page).toHaveTitle(/flag.md3/);
  await expectState(page, 'ready');
  await editField(page, 'typo', 'models/green.tga');
  await page.getByRole('button', { name: '1 unsaved change' }).click();
  await page.getByRole('button', { name: 'Replace the original' }).click();
  await expect(page.getByText('Replaced mod.pk3 on disk')).toBeVisible();
  await expect(page.getByRole('button', { name: /unsaved change/ })).toHaveCount(0);
  await pollColor(page, 'green').toBeGreaterThan(2000);

  await page.getByRole('button', { name: 'Tools' }).click();
  await page.getByRole('menuitem', { name: 'Pack an archive' }).click();
  const packed = unzipSync(await download(page, 'Pack and download'));
  expect(unzipSync(packed['mod/mod.pk3'])['models/flag.md3']).toEqual(
    writeStillFlag('models/green.tga'),
  );
});
