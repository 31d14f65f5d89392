import { wallAt, writeBsp } from '../fixtures/bsp';
import { writeTga } from '../fixtures/images';
import { clickColor, dropFiles, expect, findColor, pollColor, test } from './app';

test('a map opens lit at its spawn point, can be flown through, and names a clicked wall', async ({
  page,
}) => {
  const map = writeBsp({
    shaders: ['textures/white'],
    models: [[{ shader: 0, points: wallAt(900), lightmap: 0 }]],
    lightmaps: [[60, 0, 0]],
    entities: [{ classname: 'info_player_start', origin: '0 0 -35' }],
  });
  await dropFiles(page, { 'a.bsp': map, 'white.tga': writeTga([[[255, 255, 255, 255]]]) });
  await pollColor(page, 'red').toBeGreaterThan(500);
  const { count } = await findColor(page, 'red');

  await page.keyboard.press('w', { delay: 300 });
  await pollColor(page, 'red').toBeGreaterThan(count * 1.05);
  await expect(page.getByLabel('Camera', { exact: true })).toHaveValue('');

  await clickColor(page, 'red');
  const card = page.getByRole('region', { name: 'Selection' });
  await expect(card).toContainText('surfaces[0]');
  await expect(card).toContainText('textures/white');
});
