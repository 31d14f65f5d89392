import { BLUE, RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { writeStillFlag } from '../fixtures/md3';
import { dropFiles, expect, findColor, pollColor, test, viewport, waitFrames } from './app';

const images = { 'red.tga': writeTga([[RED]]), 'blue.tga': writeTga([[BLUE]]) };

test('each view mode draws what it names', async ({ page }) => {
  const spec = bannerSpec('red.tga');
  spec.arrays.push({
    type: 'color',
    format: 'u8',
    size: 4,
    values: Array(4).fill([0, 255, 0, 255]).flat(),
  });
  await dropFiles(page, { 'a.iqm': writeIqm(spec), ...images });
  const choose = (label) => page.getByLabel('View mode').selectOption(label);

  await choose('Vertex colours');
  await pollColor(page, 'green').toBeGreaterThan(5000);
  await choose('Wireframe');
  await pollColor(page, 'green').toBeLessThan(500);
  const pictures = new Set();
  for (const mode of ['Wireframe', 'Normals', 'UV checker', 'Bone weights', 'Vertex colours']) {
    await choose(mode);
    await waitFrames(page, 3);
    const mask = [page.locator('.floating-toolbar')];
    pictures.add((await viewport(page).screenshot({ mask })).toString('base64'));
  }
  expect(pictures.size).toBe(5);
});

test('the skeleton overlay draws the bones over the mesh', async ({ page }) => {
  await dropFiles(page, { 'a.iqm': writeIqm(bannerSpec('red.tga')), ...images });
  const before = (await findColor(page, 'red')).count;
  await page.getByRole('button', { name: 'Overlays' }).click();
  await page.getByLabel('Skeleton').check();
  await page.keyboard.press('Escape');
  await pollColor(page, 'red').toBeLessThan(before - 200);
  expect((await findColor(page, 'red')).count).toBeGreaterThan(before * 0.8);
});

test('choosing a skin changes the texture', async ({ page }) => {
  const skins = { 'a_default.skin': 'cloth,red.tga', 'a_blue.skin': 'cloth,blue.tga' };
  await dropFiles(page, { 'a.md3': writeStillFlag('red.tga'), ...skins, ...images });
  await pollColor(page, 'red').toBeGreaterThan(5000);
  await page.getByRole('button', { name: 'Appearance' }).click();
  await page.getByLabel('Skin or variant').selectOption('blue');
  await pollColor(page, 'blue').toBeGreaterThan(5000);
  expect((await findColor(page, 'red')).count).toBeLessThan(500);
});

test('choosing a level of detail shows its meshes alone', async ({ page }) => {
  const levels = { 'a.md3': writeStillFlag('red.tga'), 'a_1.md3': writeStillFlag('blue.tga') };
  await dropFiles(page, { ...levels, ...images });
  await pollColor(page, 'red').toBeGreaterThan(5000);
  await page.getByLabel('Level of detail').selectOption('LOD 1');
  await pollColor(page, 'blue').toBeGreaterThan(5000);
  expect((await findColor(page, 'red')).count).toBeLessThan(500);
});
