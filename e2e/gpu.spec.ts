import { RED, solidBc1, writeDds, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { dropFiles, expect, pollColor, test, viewport, waitFrames } from './app';

const banner = writeIqm(bannerSpec());
const drop = { 'a.iqm': banner, 'banner.tga': writeTga([[RED]]) };
const COUNTED = [
  'drawElements',
  'createBuffer',
  'deleteBuffer',
  'createTexture',
  'deleteTexture',
  'compressedTexSubImage2D',
];

test.beforeEach(({ page }) =>
  page.addInitScript((names) => {
    const calls = (window.glCalls = Object.fromEntries(names.map((name) => [name, 0])));
    for (const name of names) {
      const original = WebGL2RenderingContext.prototype[name];
      WebGL2RenderingContext.prototype[name] = function (...args) {
        calls[name]++;
        return original.apply(this, args);
      };
    }
  }, COUNTED),
);

const glCalls = (page) => page.evaluate(() => window.glCalls);

test('a still scene draws no frames', async ({ page }) => {
  await dropFiles(page, drop);
  await waitFrames(page, 10);
  const { drawElements } = await glCalls(page);
  await waitFrames(page, 20);
  expect(drawElements).toBeGreaterThan(0);
  expect((await glCalls(page)).drawElements).toBe(drawElements);
});

test('a model that is replaced leaves nothing on the GPU', async ({ page }) => {
  const held = [];
  for (const name of ['a', 'b', 'c']) {
    await dropFiles(page, { [`${name}.iqm`]: banner, 'banner.tga': drop['banner.tga'] });
    const calls = await glCalls(page);
    held.push([calls.createBuffer - calls.deleteBuffer, calls.createTexture - calls.deleteTexture]);
  }
  expect(held[2]).toEqual(held[0]);
});

test('the model returns after a lost context', async ({ page }) => {
  await dropFiles(page, drop);
  const loss = await viewport(page)
    .locator('canvas')
    .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
  await loss.evaluate((extension) => extension.loseContext());
  await expect(page.getByText('took the graphics context away')).toBeVisible();
  await loss.evaluate((extension) => extension.restoreContext());
  await pollColor(page, 'red').toBeGreaterThan(20_000);
});

test('a compressed texture is uploaded as it is', async ({ page }) => {
  const dds = writeDds({ size: 4, format: 'DXT1', data: solidBc1(0x07e0) });
  await dropFiles(page, { 'a.iqm': banner, 'banner.dds': dds });
  await pollColor(page, 'green').toBeGreaterThan(20_000);
  expect((await glCalls(page)).compressedTexSubImage2D).toBeGreaterThan(0);
});
