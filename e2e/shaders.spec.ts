import { BLUE, GREEN, RED, writeTga } from '../fixtures/images';
import { writeStillFlag } from '../fixtures/md3';
import { sheetSpec, writeMds } from '../fixtures/wolf';
import { dropFiles, expect, findColor, pollColor, test } from './app';

const images = {
  'red.tga': writeTga([[RED]]),
  'green.tga': writeTga([[GREEN]]),
  'half.tga': writeTga([[BLUE, BLUE, [0, 0, 255, 0], [0, 0, 255, 0]]]),
};

function dropFlag(page, stages) {
  const script = `flag\n{\n${stages.map((stage) => `{\n${stage}\n}`).join('\n')}\n}`;
  return dropFiles(page, { 'a.md3': writeStillFlag('flag'), 'a.shader': script, ...images });
}

test('stages blend in their order', async ({ page }) => {
  await dropFlag(page, [
    'map red.tga',
    'map green.tga\nblendFunc add',
    'map green.tga\nblendFunc filter',
  ]);
  await pollColor(page, 'green').toBeGreaterThan(20_000);
});

test('an alpha test cuts a stage, and scrolling follows the clip', async ({ page }) => {
  await dropFlag(page, ['map red.tga', 'map half.tga\nalphaFunc GE128\ntcMod scroll 1.5 0']);
  await pollColor(page, 'blue').toBeGreaterThan(10_000);
  const blueIsLeft = async () =>
    (await findColor(page, 'blue')).x < (await findColor(page, 'red')).x;
  expect(await blueIsLeft()).toBe(true);
  await page.keyboard.press('Shift+ArrowRight');
  await expect.poll(blueIsLeft).toBe(false);
});

test('an image sequence shows the same picture at the same time', async ({ page }) => {
  await dropFlag(page, ['animMap 3 red.tga green.tga\ntcGen environment']);
  await pollColor(page, 'red').toBeGreaterThan(20_000);
  await page.keyboard.press('Shift+ArrowRight');
  await pollColor(page, 'green').toBeGreaterThan(20_000);
  await page.keyboard.press('Shift+ArrowLeft');
  await pollColor(page, 'red').toBeGreaterThan(20_000);
});

test('the GPU skins each weight from its own position', async ({ page }) => {
  const spec = sheetSpec('red.tga');
  // The second frame lowers the top edge from 4 to 2.
  spec.frames = [spec.frames[1], spec.frames[0]];
  await dropFiles(page, { 'a.mds': writeMds(spec), ...images });
  await page.keyboard.press('1');
  await pollColor(page, 'red').toBeGreaterThan(10_000);
  const { count } = await findColor(page, 'red');
  await page.keyboard.press('End');
  await pollColor(page, 'red').toBeLessThan(count * 0.6);
  expect((await findColor(page, 'red')).count / count).toBeCloseTo(0.5, 1);
});
