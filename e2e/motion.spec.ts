import { wallAt, writeBsp } from '../fixtures/bsp';
import { morphingTriangle, RED_MATERIAL, writeGlb } from '../fixtures/gltf';
import { RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { dropFiles, expect, findColor, pollColor, test } from './app';

const drop = { 'a.iqm': writeIqm(bannerSpec()), 'banner.tga': writeTga([[RED]]) };

test('a clip plays backwards at the chosen speed', async ({ page }) => {
  await page.clock.install();
  await dropFiles(page, drop);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  const seconds = async () => Number(await page.getByTitle('Seconds').locator('b').textContent());
  await page.getByRole('button', { name: 'Reverse' }).click();
  await page.getByLabel('Speed').selectOption('4×');
  await page.getByRole('button', { name: 'Loop' }).click();

  // From the first frame, going backwards starts at the last.
  await page.getByRole('button', { name: 'Play' }).click();
  await page.clock.runFor(160);
  expect(Math.abs((await seconds()) - (1 - 4 * 0.16))).toBeLessThan(0.07);
  await page.clock.runFor(160);
  await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
  expect(await seconds()).toBe(0);
});

test('in the orthographic view, what is further away is no smaller', async ({ page }) => {
  const spec = bannerSpec();
  // The clip takes the square two units straight away from the front.
  for (const [frame, [base, top]] of spec.animations[0].frames.entries()) {
    base[0] = -frame;
    top[2] = 2;
  }
  await dropFiles(page, { ...drop, 'a.iqm': writeIqm(spec) });
  await page.keyboard.press('1');
  await expect(page).toHaveURL(/camera=/);
  const near = (await findColor(page, 'red')).count;
  await page.keyboard.press('End');
  await pollColor(page, 'red').toBeLessThan(near * 0.7);
  await page.getByRole('button', { name: 'Orthographic' }).click();
  await expect
    .poll(async () => Math.abs((await findColor(page, 'red')).count / near - 1))
    .toBeLessThan(0.02);
});

test('a morph slider bends the mesh, also under a clip, and resets', async ({ page }) => {
  const { document, binary } = morphingTriangle();
  document.meshes[0].primitives[0].material = 0;
  await dropFiles(page, { 'a.glb': writeGlb({ ...document, materials: [RED_MATERIAL] }, binary) });
  const rest = (await findColor(page, 'red')).count;
  await page.getByRole('tab', { name: 'Controls' }).click();
  await page.getByRole('tabpanel').getByRole('slider').fill('0.5');
  await pollColor(page, 'red').toBeGreaterThan(rest * 1.3);
  await page.getByRole('button', { name: 'Reset all' }).click();
  await pollColor(page, 'red').toBe(rest);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  function cameraOf(page) {
    const numbers = /camera=([^&]*)/.exec(page.url())[1].split(',').map(Number);
    const [x, y, z] = [0, 1, 2].map((axis) => numbers[axis] - numbers[axis + 3]);
    return { distance: Math.hypot(x, y, z), heading: Math.atan2(x, z) };
  }

  /** Each step has the x of every finger. It waits until the address has the new camera. */
  async function swipe(page, ...steps: number[][]) {
    const before = page.url();
    const session = await page.context().newCDPSession(page);
    for (const [index, fingers] of steps.entries()) {
      await session.send('Input.dispatchTouchEvent', {
        type: index === 0 ? 'touchStart' : 'touchMove',
        touchPoints: fingers.map((x, id) => ({ x, y: 330, id })),
      });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(page).not.toHaveURL(before);
  }

  test('one finger orbits and two zoom the model, not the page', async ({ page }) => {
    await dropFiles(page, drop);
    await expect(page).toHaveURL(/camera=/);
    const first = cameraOf(page);
    await swipe(page, [170], [195], [220]);
    await expect.poll(() => cameraOf(page).heading).toBeLessThan(first.heading - 0.3);
    expect(cameraOf(page).distance).toBeCloseTo(first.distance, 1);

    await swipe(page, [140, 200], [110, 200], [80, 200]);
    await expect.poll(() => cameraOf(page).distance).toBeCloseTo(first.distance / 2, 1);
    expect(await page.evaluate(() => visualViewport.scale)).toBe(1);
    await expect(page.getByRole('region', { name: 'Selection' })).toBeHidden();
  });

  test('a pinch flies through a map', async ({ page }) => {
    const map = writeBsp({
      shaders: ['textures/red'],
      models: [[{ shader: 0, points: wallAt(900), lightmap: 0 }]],
      lightmaps: [[60, 60, 60]],
      entities: [{ classname: 'info_player_start', origin: '0 0 -35' }],
    });
    await dropFiles(page, { 'a.bsp': map, 'red.tga': writeTga([[RED]]) });
    await pollColor(page, 'red').toBeGreaterThan(100);
    const { count } = await findColor(page, 'red');
    await swipe(page, [170, 200], [110, 260], [60, 310]);
    await pollColor(page, 'red').toBeGreaterThan(count * 1.2);
  });

  test('the count of problems is in sight', async ({ page }) => {
    await dropFiles(page, { 'a.iqm': drop['a.iqm'] });
    await expect(page.getByRole('tab', { name: 'Problems' })).toBeInViewport({ ratio: 0.99 });
  });
});
