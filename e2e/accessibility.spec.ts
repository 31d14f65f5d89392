import { RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { dropFiles, expectAccessible, expectState, test } from './app';

for (const [colorScheme, width] of [
  ['dark', 1200],
  ['light', 1200],
  ['light', 390],
] as const) {
  test(`the main screens have no serious fault: ${colorScheme}, ${width} wide`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 760 });
    await page.goto('/');
    await expectAccessible(page, 'first screen');

    const spec = bannerSpec();
    spec.meshes.push({ ...spec.meshes[0], name: 'lining', material: 'absent.tga' });
    await dropFiles(page, {
      'a.iqm': writeIqm(spec),
      'banner.tga': writeTga([[RED]]),
      'a.txt': 'text',
    });
    await page.getByRole('img', { name: '3D view of the model' }).click();
    for (const tab of await page.getByRole('tab').allTextContents()) {
      await page.getByRole('tab').filter({ hasText: tab }).click();
      await expectAccessible(page, tab);
    }
    for (const key of ['Control+k', '?']) {
      await page.keyboard.press(key);
      await expectAccessible(page, key);
      await page.keyboard.press('Escape');
    }
    await page.getByRole('tab', { name: 'Structure' }).click();
    await page.getByRole('tree', { name: 'Fields' }).press('Home');
    await page.getByRole('treeitem', { name: /^vertexArrays/ }).click();
    await page.getByRole('button', { name: 'Open as a table' }).click();
    await expectAccessible(page, 'table');

    await page.getByRole('tab', { name: 'Files' }).click();
    for (const name of [/banner\.tga/, /a\.txt/]) {
      await page.getByRole('tree', { name: 'Files' }).getByRole('treeitem', { name }).click();
      await expectState(page, 'ready');
      await expectAccessible(page, name.source);
    }
  });
}
