import { patched } from '../fixtures/byte-writer';
import { GREEN, RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { writeZip } from '../fixtures/zip';
import { clickColor, dropFiles, expect, expectState, findColor, pollColor, test } from './app';

const banner = writeIqm(bannerSpec());
const red = writeTga([[RED]]);
const drop = { 'a.iqm': banner, 'banner.tga': red };

const field = (page) => page.getByRole('region', { name: 'Selected field' }).locator('code');
const card = (page) => page.getByRole('region', { name: 'Selection' });
const fieldRow = (page, name) =>
  page.getByRole('tree', { name: 'Fields' }).getByRole('treeitem', { name });

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

for (const [name, bytes, mesh, vertex] of [
  ['a.iqm', banner, 'meshes[0]', /^vertices\.position\[\d\]$/],
  ['a.md3', writeMd3(flagSpec('banner.tga')), 'surfaces[0]', /^surfaces\[0\]\.frames\[1\]\[\d\]$/],
] as const) {
  test(`${name}: from the viewport to the tree to the bytes, and back`, async ({ page }) => {
    await dropFiles(page, { [name]: bytes, 'banner.tga': red });
    await page.keyboard.press('ArrowRight');
    await clickColor(page, 'red');
    await expect(field(page)).toHaveText(mesh);
    await expect(page.getByRole('treeitem', { name: /^cloth/, selected: true })).toBeVisible();

    await clickColor(page, 'red');
    await expect(field(page)).toHaveText(vertex);
    await expect(card(page)).toContainText('UV 0');
    const picked = await card(page).getByRole('definition').first().textContent();
    const offset = await page.locator('.hex-bytes .selected').first().getAttribute('data-offset');

    await page.keyboard.press('Escape');
    await expect(card(page)).toBeHidden();
    await page.locator(`.hex-bytes [data-offset="${offset}"]`).click();
    await expect(card(page).getByRole('definition').first()).toHaveText(picked);
  });
}

test('an index is a link, with back and forward', async ({ page }) => {
  await dropFiles(page, drop);
  await page.getByLabel('Search names and values').fill('parent');
  await fieldRow(page, /^joints\[1\]\.parent/)
    .locator('.link')
    .click();
  await expect(field(page)).toHaveText('joints[0]');
  await expect(card(page)).toContainText('base');
  await page.getByRole('button', { name: 'Back', exact: true }).click();
  await expect(field(page)).toHaveText('joints[1].parent');
  await page.getByRole('button', { name: 'Forward' }).click();
  await expect(field(page)).toHaveText('joints[0]');
});

test('bytes are found by offset and by text, and a field is copied', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await dropFiles(page, drop);
  await expect(page.getByRole('region', { name: 'Bytes' })).toBeHidden();
  await page.getByRole('button', { name: 'Bytes', exact: true }).click();
  await enter(page, 'Find bytes or text', 'a fixture');
  await expect(field(page)).toHaveText('comment');
  await enter(page, 'Go to offset', '0x11');
  await expect(field(page)).toHaveText('header.version');
  await page.getByRole('button', { name: 'Values at the cursor' }).click();
  await expect(page.getByRole('region', { name: 'Values at the cursor' })).toContainText('u160');
  await page.getByRole('button', { name: 'Copy the path' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('header.version');
});

test('an array opens as a table that sorts, filters and leads to fields', async ({ page }) => {
  await dropFiles(page, drop);
  await fieldRow(page, /^joints/).click();
  await page.getByRole('button', { name: 'Open as a table' }).click();
  const rows = page.getByRole('grid').getByRole('row');
  await page.getByRole('button', { name: 'name', exact: true }).dblclick();
  await expect(rows.nth(1)).toContainText('top');
  await page.getByLabel('Filter rows').fill('base');
  await expect(rows).toHaveCount(2);
  await page.getByRole('gridcell', { name: /base/ }).click();
  await expect(field(page)).toHaveText('joints[0].name');
});

test('a bone shows its transform at the frame, and carries another model', async ({ page }) => {
  const small = flagSpec('green.tga');
  await dropFiles(page, { ...drop, 'hat.md3': writeMd3(small), 'green.tga': writeTga([[GREEN]]) });
  await page
    .getByRole('treeitem', { name: /a\.iqm/ })
    .first()
    .click();
  await expectState(page, 'ready');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('top');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Next frame' }).click();
  await expect(card(page)).toContainText(/World position0, 0, 3/);

  await page.getByRole('button', { name: 'Attach a model' }).click();
  await page.getByRole('option', { name: /hat\.md3/ }).click();
  await expect(page.getByRole('tree', { name: 'Scene' })).toContainText('hat.md3');
  await expectState(page, 'ready');
  await page.getByRole('button', { name: 'Frame all' }).click();
  await pollColor(page, 'green').toBeGreaterThan(5000);
  expect((await findColor(page, 'green')).y).toBeLessThan((await findColor(page, 'red')).y);
});

test('a missing reference shows the paths tried, and takes a picked file', async ({ page }) => {
  await dropFiles(page, { 'a.iqm': banner });
  await page.getByRole('button', { name: '1 missing file' }).click();
  await expect(page.getByRole('region', { name: 'Selected reference' })).toContainText(
    'banner.png',
  );
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Pick a file' }).click();
  await (await chooser).setFiles({ name: 'x.tga', mimeType: '', buffer: Buffer.from(red) });
  await pollColor(page, 'red').toBeGreaterThan(20_000);

  await page.getByRole('tab', { name: 'Materials' }).click();
  await page.getByRole('button', { name: /colour.*x\.tga/ }).click();
  await page.getByRole('img', { name: 'Image' }).hover();
  await expect(page.getByLabel('Texel')).toContainText('RGBA 255, 0, 0, 255');
});

test('a damaged file shows its tree up to the fault, marked in the bytes', async ({ page }) => {
  await dropFiles(page, { 'a.iqm': patched(banner, 56, 1e9) }, 'error');
  await expect(fieldRow(page, /^header/)).toBeVisible();
  await expect(fieldRow(page, /Reading failed here/).first()).toBeVisible();
  await expect(page.locator('.hex-bytes .fault').first()).toBeVisible();
});

test('an archive shows as thumbnails', async ({ page }) => {
  await dropFiles(page, { 'p.zip': writeZip(drop) });
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('thumbnails');
  await page.getByRole('option', { name: 'Show this folder as thumbnails' }).click();
  await expect(page.getByRole('group', { name: 'Thumbnails' }).locator('canvas')).toHaveCount(2);
});
