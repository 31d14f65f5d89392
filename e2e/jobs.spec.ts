import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { GREEN, RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { measuresOf, open } from '../fixtures/open';
import { writeZip } from '../fixtures/zip';
import { dropFiles, expect, expectAccessible, expectState, test } from './app';

const banner = writeIqm(bannerSpec());
const mod = { 'models/a.iqm': banner, 'models/banner.tga': writeTga([[GREEN]]) };
const cut = banner.subarray(0, 200);

async function openTool(page, name) {
  await page.getByRole('button', { name: 'Tools' }).click();
  await page.getByRole('menuitem', { name }).click();
  return page.getByRole('dialog');
}

async function openCheck(page) {
  await openTool(page, 'Check files');
  return page.getByRole('region', { name: 'Docked panels' });
}

async function downloadBy(page, name) {
  const waiting = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  const download = await waiting;
  return {
    name: download.suggestedFilename(),
    bytes: new Uint8Array(readFileSync(await download.path())),
  };
}

async function pick(page, label, query) {
  await page.getByRole('button', { name: new RegExp(`^${label}:`) }).click();
  await page.getByRole('combobox', { name: 'Search the drop' }).fill(query);
  await page.getByRole('option', { name: query }).first().click();
}

test('the open model downloads as a GLB with the chosen clips', async ({ page }) => {
  const spec = bannerSpec();
  spec.animations.push({ ...spec.animations[0], name: 'wave' });
  await dropFiles(page, { 'a.iqm': writeIqm(spec) });
  const dialog = await openTool(page, 'Export this file');
  await dialog.getByLabel('Motion', { exact: true }).selectOption('chosen');
  await dialog.getByRole('checkbox', { name: 'stretch', exact: true }).uncheck();
  await dialog.getByRole('checkbox', { name: 'wave', exact: true }).check();
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(dialog.getByRole('list', { name: 'Remarks' })).toContainText('was not found');
  const { name, bytes } = await downloadBy(page, 'Save anyway');
  expect(name).toBe('a.glb');
  const reopened = await measuresOf(await open({ [name]: bytes }));
  expect(reopened).toMatchObject({ triangles: 2, bones: 2, clips: [{ name: 'wave' }] });
  await expectAccessible(page, 'export');

  await dialog.getByLabel('Format').selectOption('stored');
  expect(await downloadBy(page, 'Export')).toEqual({ name: 'a.iqm', bytes: writeIqm(spec) });
});

test('an archive extracts into a folder, and converts into a ZIP past a failure', async ({
  page,
}) => {
  // The page's private storage stands for the folder that a user would pick.
  await page.addInitScript(
    () => (window.showDirectoryPicker = () => navigator.storage.getDirectory()),
  );
  await dropFiles(page, { 'p.pk3': writeZip({ 'cut.iqm': cut, ...mod }) });
  const dialog = await openTool(page, 'Extract or convert');
  await pick(page, 'From', 'p.pk3');
  await dialog.getByRole('button', { name: 'Save to a folder' }).click();
  await expect(dialog.getByRole('status')).toHaveText('Exported 3 files.');
  const saved = await page.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('models');
    const file = await (await folder.getFileHandle('a.iqm')).getFile();
    return [...new Uint8Array(await file.arrayBuffer())];
  });
  expect(saved).toEqual([...banner]);

  await dialog.getByLabel('Write').selectOption('best');
  const { bytes } = await downloadBy(page, 'Download as ZIP');
  expect(Object.keys(unzipSync(bytes))).toEqual(['models/a.glb', 'models/banner.png']);
  await expect(dialog.getByRole('status')).toHaveText('Exported 2 files; 1 file failed.');
  await expectAccessible(page, 'export many');
});

test('the check report filters, and a row opens its file at the field', async ({ page }) => {
  const lost = writeIqm(bannerSpec('absent.tga'));
  const entries = { ...mod, 'cut.iqm': cut, 'other/lost.iqm': lost, 'x.tga': writeTga([[RED]]) };
  await dropFiles(page, { 'p.pk3': writeZip(entries) });
  const panel = await openCheck(page);
  await panel.getByRole('button', { name: 'Check', exact: true }).click();
  await expect(panel.getByRole('status')).toHaveText('1 error, 1 warning and 1 note in 6 files.');
  await expectAccessible(page, 'check');

  await panel.getByLabel('Filter problems').fill('missing');
  await expect(panel.getByRole('button', { name: /cut\.iqm/ })).toBeHidden();
  await panel.getByRole('button', { name: /absent\.tga/ }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('lost.iqm');
  await expect(page.getByRole('treeitem', { name: /^material/, selected: true })).toBeVisible();
  await expect(panel.getByRole('status')).toContainText('1 error');
});

test('a check can be cancelled, and the viewer stays', async ({ page }) => {
  const entries = Array.from({ length: 20_000 }, (_, i) => [`m${i}.iqm`, banner]);
  await dropFiles(page, { 'p.pk3': writeZip(Object.fromEntries(entries), 0) });
  const panel = await openCheck(page);
  await panel.getByRole('button', { name: 'Check', exact: true }).click();
  await panel.getByRole('button', { name: 'Cancel' }).click();
  await expect(panel.getByRole('progressbar')).toBeHidden();
  await expect(panel.getByRole('status')).toContainText('Finds unreadable files');
  await panel.getByRole('button', { name: 'Close the panel' }).click();
  await expect(panel).toBeHidden();
  await expectState(page, 'ready');
});

test('two models are compared, then overlaid under a link that says so', async ({ page }) => {
  const spec = bannerSpec();
  spec.arrays[0].values[8] += 0.5;
  await dropFiles(page, { 'a.iqm': banner, 'b.iqm': writeIqm(spec) });
  await openTool(page, 'Compare files');
  const panel = page.getByRole('tabpanel', { name: 'Comparison' });
  await pick(page, 'A', 'a.iqm');
  await pick(page, 'B', 'b.iqm');
  await panel.getByRole('button', { name: 'Compare', exact: true }).click();
  await expect(panel).toContainText('1 of 4 positions moved, at most 0.5');
  await expectAccessible(page, 'diff');
  await panel.getByRole('button', { name: 'Overlaid' }).click();
  await expect(page).toHaveURL(/overlay=b\.iqm/);
  await expect(page.getByText('4 triangles')).toBeVisible();
});
