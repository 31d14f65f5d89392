import { ByteWriter } from '../fixtures/byte-writer';
import { writeGlb } from '../fixtures/gltf';
import { RED, solidBc1, writeDds, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { dropFiles, expect, findColor, pollColor, test, viewport, waitFrames } from './app';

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

test('metal mirrors a bright sky above a dark floor', async ({ page }) => {
  // One square, whose lower normals point at the floor and whose upper ones at the sky.
  const corners = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0];
  const normals = [-1, -1, 1, -1, 1, 1].flatMap((side) => [0, side * 0.6, 0.8]);
  const binary = new ByteWriter().f32(...corners, ...normals).finish();
  const vectors = { bufferView: 0, componentType: 5126, type: 'VEC3', count: 6 };
  const document = {
    bufferViews: [{ buffer: 0, byteLength: binary.length }],
    accessors: [vectors, { ...vectors, byteOffset: 72 }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1], roughnessFactor: 0 } }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, material: 0 }] }],
    nodes: [{ mesh: 0 }],
  };
  await dropFiles(page, { 'mirror.glb': writeGlb(document, binary) });
  const { count, y } = await findColor(page, 'red');
  expect(count).toBeGreaterThan(10_000);
  expect(y).toBeLessThan((await viewport(page).boundingBox()).height * 0.45);
});
