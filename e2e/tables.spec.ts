import { ARMY_SCHEMA, armyFiles, writePack } from '../fixtures/totalwar-tables';
import { dropFiles, expect, expectState, test } from './app';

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

  await cell(page, 'hammer').getByText('hammer').click();
  const weapons = page.getByRole('grid', { name: 'weapons_tables' });
  await expect(weapons.getByRole('row', { selected: true })).toContainText('45');

  await page.goto('/');
  await expectState(page, 'empty');
  await dropFiles(page, pack);
  await openUnits(page);
  await page.getByRole('main').getByLabel('Columns').selectOption('Raw columns');
  await expect(page.getByRole('columnheader', { name: 'traits', exact: true })).toBeVisible();
  await cell(page, '-1').click();
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
  await expect(page.getByText('banner_g: I32')).toBeVisible();
  await expect(cell(page, 'emperor')).toBeInViewport({ ratio: 1 });
});
