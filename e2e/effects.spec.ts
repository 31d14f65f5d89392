import { element, keyPoint, PARTICLES, writeGfx } from '../fixtures/angelica-text';
import { GREEN, RED, writeTga } from '../fixtures/images';
import { writeM3 } from '../fixtures/m3';
import { dropFiles, expect, findColor, pollColor, test } from './app';

const WHITE = -1;

test('particles come with time, and scrubbing back gives the same picture', async ({ page }) => {
  const cloud = element(
    123,
    `EmissionRate: 60|${PARTICLES}|AreaSize: 0.3, 0.3, 0.3`,
    undefined,
    100,
  );
  await dropFiles(page, { 'cloud.gfx': writeGfx(cloud) });
  await expect(page.getByRole('note')).toHaveText('Effects are an approximation');
  expect((await findColor(page, 'red')).count).toBe(0);

  const step = async (key, times) => {
    for (let press = 0; press < times; press++) await page.keyboard.press(key);
  };
  await step('Shift+ArrowRight', 4);
  await pollColor(page, 'red').toBeGreaterThan(1000);
  const first = await findColor(page, 'red');
  await step('Shift+ArrowRight', 2);
  await expect.poll(() => findColor(page, 'red')).not.toEqual(first);
  await step('Shift+ArrowLeft', 2);
  await expect.poll(() => findColor(page, 'red')).toEqual(first);
});

test('a decal shows its texture', async ({ page }) => {
  const decal = element(101, 'Width: 1|Height: 1|TexFile: glow.dds', [keyPoint({ color: WHITE })]);
  await dropFiles(page, { 'decal.gfx': writeGfx(decal), 'glow.tga': writeTga([[GREEN]]) });
  await pollColor(page, 'green').toBeGreaterThan(10_000);
});

const LAYERED = {
  'a flipbook shows its frame': { diffuse: 'strip.tga', flipbookFrame: 1 },
  'a decal multiplies the base': { diffuse: 'white.tga', decal: 'green.tga' },
  'a reflection multiplies the light': { diffuse: 'white.tga', environment: 'green.tga' },
};

for (const [name, layers] of Object.entries(LAYERED)) {
  test(`in an M3, ${name}`, async ({ page }) => {
    // The triangle lies at the right edge of its frame, which for the second is the middle.
    const strip = [RED, RED, RED, GREEN, GREEN, RED, RED, RED];
    await dropFiles(page, {
      'a.m3': writeM3({ layers }),
      'strip.tga': writeTga([strip]),
      'white.tga': writeTga([[[255, 255, 255, 255]]]),
      'green.tga': writeTga([[GREEN]]),
    });
    await pollColor(page, 'green').toBeGreaterThan(1000);
    expect((await findColor(page, 'red')).count).toBeLessThan(500);
  });
}
