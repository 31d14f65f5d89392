import { ARMY_SCHEMA, armyFiles, writePack } from '../fixtures/totalwar-tables';
import { dropFiles, expect, expectState, longPress, test } from './app';

const pack = { 'army.pack': writePack(armyFiles()) };
const cell = (page, name) => page.getByRole('gridcell', { name, exact: true });

async function openUnits(page) {
  await page.getByLabel('Search files').fill('my_units');
  await page.getByRole('treeitem', { name: /my_units/ }).click();
  await expect(cell(page, 'The Émperor')).toBeVisible();
}

test('a table in a pack is read, followed, and read again with the kept schema', async ({
  page,
}) => {
  await dropFiles(page, { ...pack, 'schema_army.ron': ARMY_SCHEMA });
  await expect(page.getByText('The library keeps schema_army.ron')).toBeVisible();
  await openUnits(page);

  // A double click edits a link, and only a single one follows it.
  const link = cell(page, 'hammer').getByText('hammer');
  await link.dblclick();
  await page.waitForTimeout(600);
  await page.locator('.cell-editor').getByRole('textbox').press('Escape');
  await link.click();
  const weapons = page.getByRole('grid', { name: 'weapons_tables' });
  await expect(weapons.getByRole('row', { selected: true })).toContainText('45');

  await page.goto('/');
  await expectState(page, 'empty');
  await dropFiles(page, pack);
  await openUnits(page);
  await page.getByRole('main').getByLabel('Columns', { exact: true }).selectOption('Raw columns');
  await expect(page.getByRole('columnheader', { name: 'traits', exact: true })).toBeVisible();
  await cell(page, '-1').click();
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
  await expect(page.getByText('banner_g: I32')).toBeVisible();
  await expect(cell(page, 'emperor')).toBeInViewport({ ratio: 1 });
});

test('a missing schema is fetched on request, and a range is copied for a spreadsheet', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const requested = [];
  await context.route('https://raw.githubusercontent.com/**', (route) => {
    requested.push(route.request().url());
    return route.fulfill({ body: ARMY_SCHEMA, headers: { 'Access-Control-Allow-Origin': '*' } });
  });
  await dropFiles(page, pack);
  await page.getByLabel('Search files').fill('my_units');
  await page.keyboard.press('Enter');
  const offer = page.getByRole('region', { name: 'The schema that is needed' });
  await offer.getByLabel('Game').selectOption('Attila');
  await expect(offer).toContainText('schema_att.ron');
  expect(requested).toEqual([]);
  await offer.getByRole('button', { name: 'Fetch it' }).click();
  await expect(cell(page, 'The Émperor')).toBeVisible();
  expect(requested).toEqual([expect.stringMatching(/rpfm-schemas\/master\/schema_att\.ron$/)]);

  const rows = page.getByRole('grid').getByRole('row');
  const cellAt = (row, column) => rows.nth(row).getByRole('gridcell').nth(column);
  const hiddenText = await cellAt(1, 1).textContent();
  await cellAt(1, 1).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Hide the column' }).click();
  await expect(cellAt(1, 1)).not.toHaveText(hiddenText);
  await expect(page).toHaveURL(/hide-column=/);

  await cellAt(1, 0).dragTo(cellAt(2, 0));
  await page.keyboard.press('Shift+ArrowRight');
  const selected = page.getByRole('gridcell', { selected: true });
  await expect(selected).toHaveCount(4);
  const [a, b, c, d] = await selected.allTextContents();
  await page.keyboard.press('Control+c');
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(`${a}\t${b}\n${c}\t${d}`);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test('a missing schema is picked, and a range is selected by touch', async ({ page }) => {
    await dropFiles(page, pack);
    await page.getByRole('tab', { name: 'Files' }).tap();
    await page.getByLabel('Search files').fill('my_units');
    await page.getByRole('treeitem', { name: /my_units/ }).tap();
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Pick the file…' }).tap();
    const schema = { name: 'schema_army.ron', mimeType: '', buffer: Buffer.from(ARMY_SCHEMA) };
    await (await chooser).setFiles(schema);

    const keyOf = (row) =>
      page.getByRole('grid').getByRole('row').nth(row).getByRole('gridcell').first();
    await expect(keyOf(1)).toHaveText('emperor');
    await expectState(page, 'ready');
    await keyOf(1).tap();
    await expect(page.getByRole('row', { selected: true })).toContainText('emperor');
    await longPress(page, keyOf(2));
    await page.getByRole('menuitem', { name: 'Select up to here' }).tap();
    await expect(page.getByRole('gridcell', { selected: true })).toHaveCount(2);
  });
});
