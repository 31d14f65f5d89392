import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { ByteWriter } from '../fixtures/byte-writer';
import { writeGlb } from '../fixtures/gltf';
import { RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { writeStillFlag } from '../fixtures/md3';
import {
  clickColor,
  dropFiles,
  expect,
  expectAccessible,
  expectState,
  findColor,
  pollColor,
  test,
  viewport,
} from './app';

const drop = { 'a.iqm': writeIqm(bannerSpec()), 'banner.tga': writeTga([[RED]]) };

/** Squares of two metres that face the front, each a named mesh with a node of its own. */
function writeSquares(squares) {
  const binary = new ByteWriter()
    .f32(-1, 0, 0, 1, 0, 0, 1, 2, 0, -1, 0, 0, 1, 2, 0, -1, 2, 0)
    .finish();
  const document = {
    bufferViews: [{ buffer: 0, byteLength: binary.length }],
    accessors: [{ bufferView: 0, componentType: 5126, type: 'VEC3', count: 6 }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1], metallicFactor: 0 } }],
    meshes: squares.map(({ name }) => ({
      name,
      primitives: [{ attributes: { POSITION: 0 }, material: 0 }],
    })),
    nodes: squares.map((square, mesh) => ({ ...square, mesh })),
  };
  return writeGlb(document, binary);
}

async function pixelAt(page, x, y) {
  const { data, width, channels } = decode(await viewport(page).screenshot());
  const at = (Math.round(y) * width + Math.round(x)) * channels;
  return [...data.subarray(at, at + 3)];
}

async function save(page, name) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name }).click();
  return readFileSync(await (await download).path());
}

test('a click passes through an unseen back face, and two clicks measure', async ({ page }) => {
  const turnedAway = { name: 'veil', translation: [0, 0, 0.2], rotation: [0, 1, 0, 0] };
  await dropFiles(page, {
    'a.glb': writeSquares([{ name: 'wall', scale: [-1, 1, 1] }, turnedAway]),
  });
  await clickColor(page, 'red');
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText('wall');
  await page.keyboard.press('Escape');

  await page.keyboard.press('1');
  await page.keyboard.press('m');
  await expect(page).toHaveURL(/ruler=/);
  const { count, x, y } = await findColor(page, 'red');
  const reach = Math.sqrt(count) / 2 - 4;
  await viewport(page).click({ position: { x: x + reach, y: y - reach } });
  await viewport(page).click({ position: { x: x - reach, y: y - reach } });
  await expect(page.getByRole('region', { name: 'Measurement' })).toContainText('Distance2 m');
  await expect(page.getByText('Grid: 0.1 m')).toBeVisible();
  await page.keyboard.press('Escape');

  await viewport(page).click({ button: 'right', position: { x, y } });
  await page.getByRole('menuitem', { name: /^Hide/ }).click();
  await pollColor(page, 'red').toBe(0);
  await page.getByLabel('View mode').selectOption('Back faces');
  await pollColor(page, 'red').toBeGreaterThan(10_000);
});

test('background, light and exposure change the picture, and outlive a reload', async ({
  page,
}) => {
  await dropFiles(page, drop);
  const { x, y } = await findColor(page, 'red');
  const [lit] = await pixelAt(page, x, y);
  await page.getByRole('button', { name: 'Background and light' }).click();
  await page.getByRole('button', { name: 'White' }).click();
  await page.getByLabel('Direction').fill('150');
  await page.getByLabel('Exposure').fill('-1');
  await expectAccessible(page, 'light');
  await expect(page).toHaveURL(/background=ffffff&light=150,0&exposure=-1/);
  await page.reload();
  await expectState(page, 'ready');
  expect(await pixelAt(page, 5, 120)).toEqual([255, 255, 255]);
  expect((await pixelAt(page, x, y))[0]).toBeLessThan(lit * 0.8);
  await page.getByLabel('View mode').selectOption('Colour map');
  await expect.poll(() => pixelAt(page, x, y)).toEqual([255, 0, 0]);
});

test('a model that only adds light gets a dark backdrop in the light theme', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'light' });
  await dropFiles(page, {
    'a.md3': writeStillFlag('glow'),
    'a.shader': 'glow\n{\n{\nmap red.tga\nblendFunc add\n}\n}',
    'red.tga': drop['banner.tga'],
  });
  await pollColor(page, 'red').toBeGreaterThan(5000);
  expect(Math.max(...(await pixelAt(page, 5, 120)))).toBeLessThan(70);
});

test('a picture, a turntable and a clip are saved whole, and a capture is cancelled', async ({
  page,
}) => {
  await dropFiles(page, drop);
  await page.getByRole('button', { name: 'Capture' }).click();
  await page.getByLabel('With the background').uncheck();
  await page.getByLabel('Fit the whole model').check();
  await page.getByLabel('Width').fill('4096');
  await page.getByLabel('Height').fill('200');
  await expectAccessible(page, 'capture');
  const { width, height, data } = decode(await save(page, 'Save PNG'));
  const pixel = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
  expect([width, height, pixel(0, 0)[3]]).toEqual([4096, 200, 0]);
  // The model lies on both sides of the seam between two tiles.
  for (const x of [2047, 2048]) {
    const [red, green, , alpha] = pixel(x, 100);
    expect([red > green * 3, alpha]).toEqual([true, 255]);
  }

  await page.getByLabel('Width').fill('64');
  await page.getByLabel('Height').fill('64');
  await page.getByRole('button', { name: 'Turntable' }).click();
  await page.getByLabel('One turn takes').selectOption('2 seconds');
  const gif = [...(await save(page, 'Save GIF'))];
  const coverage = await page.evaluate(async (bytes) => {
    const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: 'image/gif' });
    await decoder.tracks.ready;
    const counts = [];
    for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
      const pen = new OffscreenCanvas(64, 64).getContext('2d');
      pen.drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
      counts.push(
        pen.getImageData(0, 0, 64, 64).data.filter((value, at) => at % 4 === 3 && value > 0).length,
      );
    }
    return counts;
  }, gif);
  expect(coverage).toHaveLength(50);
  // Half a turn later, the one-sided banner is out of sight.
  expect(coverage[25]).toBeLessThan(coverage[0] / 2);

  await page.getByRole('dialog').getByRole('button', { name: 'Clip' }).click();
  await page.getByLabel('Format').selectOption('Video');
  const frames = parseInt(await page.getByRole('dialog').getByRole('status').textContent());
  const source = new BufferSource(await save(page, 'Save video'));
  const track = await new Input({ source, formats: ALL_FORMATS }).getPrimaryVideoTrack();
  expect((await track.computePacketStats()).packetCount).toBe(frames);

  await page.getByLabel('Size', { exact: true }).selectOption('1280 × 720');
  await page.getByRole('button', { name: 'Save video' }).click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await pollColor(page, 'red').toBeGreaterThan(10_000);
  await expect(page.getByRole('slider', { name: 'Frame' })).toHaveAttribute('aria-valuenow', '0');
});
