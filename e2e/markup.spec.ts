import { RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { startDb, writePack } from '../fixtures/totalwar-tables';
import { dropFiles, expect, test } from './app';

const marked = (name) => `<img src=x onerror=alert(1)>${name}`;

/** The name is shown letter for letter, and has made no element anywhere. */
async function expectText(place, name) {
  await expect(place).toContainText(marked(name));
  await expect(place.page().locator('img[src=x]')).toHaveCount(0);
}

test("markup in a model's names stays text in every panel", async ({ page }) => {
  const spec = bannerSpec(marked('material'));
  spec.meshes[0].name = marked('mesh');
  spec.joints[0].name = marked('bone');
  spec.animations[0].name = marked('clip');
  await dropFiles(page, { [marked('file.iqm')]: writeIqm(spec) });
  const region = (name) => page.getByRole('region', { name, exact: true });
  async function openTab(name) {
    await page.getByRole('tab', { name }).click();
    return page.getByRole('tabpanel', { name });
  }

  await expectText(page.getByRole('heading', { level: 1 }), 'file');
  await expectText(page.getByRole('tree', { name: 'Files' }), 'file');
  await expectText(region('Timeline'), 'clip');
  const scene = await openTab('Scene');
  for (const part of ['mesh', 'bone']) {
    await scene.getByText(marked(part)).click();
    await expectText(region('Selection'), part);
    await expectText(page.getByRole('tree', { name: 'Fields' }), part);
  }
  for (const tab of ['Materials', 'References', 'Problems']) {
    await expectText(await openTab(tab), 'material');
  }

  await dropFiles(page, { [marked('skin.tga')]: writeTga([[RED]]) });
  await expectText(region('Place the image'), 'skin');
  await page.getByRole('button', { name: /^Fill the texture/ }).click();
  await expectText(page.locator('.notices'), 'skin');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('onerror');
  for (const name of ['file', 'mesh', 'bone', 'clip']) {
    await expectText(page.getByRole('dialog'), name);
  }
  await page.getByRole('dialog').getByRole('combobox').fill('thumbnails');
  await page.getByRole('option', { name: 'Show this folder as thumbnails' }).click();
  await expectText(page.getByRole('group', { name: 'Thumbnails' }), 'file');
  await page.keyboard.press('Control+d');
  await expectText(region('Recent'), 'file');
});

test("markup in a table's columns and cells stays text", async ({ page }) => {
  const fields = `[(name: "${marked('column')}", field_type: StringU8)]`;
  await dropFiles(page, {
    'a.pack': writePack({ 'db/a_tables/rows': startDb(1, 1).str8(marked('cell')).finish() }),
    'schema_a.ron': `(version: 5, definitions: {"a_tables": [(version: 1, fields: ${fields})]})`,
  });
  await page.getByLabel('Search files').fill('rows');
  await page.getByRole('treeitem', { name: /^rows/ }).click();
  await page.getByRole('gridcell', { name: marked('cell') }).click();
  await expectText(page.getByRole('grid'), 'column');
  await expectText(page.getByRole('grid'), 'cell');
});
