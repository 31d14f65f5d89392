import { decode } from 'fast-png';
import { zipSync } from 'fflate';
import { SOLID_7Z } from '../fixtures/archives';
import {
  colladaSign,
  discPng,
  fbxSign,
  GLASS_PNG,
  gltfSign,
  objSign,
  QUADRANTS_PNG,
  turnedJpeg,
  turnedPng,
} from '../fixtures/signs';
import { dropFiles, expect, expectState, findColor, test, viewport } from './app';

const HUES = { r: [1, 0, 0], g: [0, 1, 0], b: [0, 0, 1], y: [1, 1, 0] };

/** A letter for a strong colour, a capital for a faint one, and a dot for none. */
function letterOf(pixel: number[]): string {
  const [low, high] = [Math.min(...pixel), Math.max(...pixel)];
  if (high - low < 40) return '.';
  const pattern = pixel.map((value) => Number(value > (low + high) / 2)).join();
  const letter = Object.keys(HUES).find((hue) => HUES[hue].join() === pattern) ?? '?';
  return high - low > 190 ? letter : letter.toUpperCase();
}

/** The sign as rows of letters, sampled over the box that its colours fill. */
async function signOf(page, columns: number, rows: number): Promise<string> {
  const { data, width, height, channels } = decode(await viewport(page).screenshot());
  const at = (x: number, y: number) => {
    const start = (Math.floor(y) * width + Math.floor(x)) * channels;
    return letterOf([...data.subarray(start, start + 3)]);
  };
  // The sign covers the middle, and controls lie only near the edges.
  const span = (length: number, isColored: (place: number) => boolean) => {
    const places = [...Array(length).keys()].slice(length * 0.12, length * 0.88).filter(isColored);
    return (fraction: number) => places[0] + (places.at(-1) - places[0]) * fraction;
  };
  const across = span(width, (x) => at(x, height / 2 + 8) !== '.');
  const down = span(height, (y) => at(width / 2 + 8, y) !== '.');
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      at(across((column + 0.5) / columns), down((row + 0.5) / rows)),
    ).join(''),
  ).join(' ');
}

const bytesOf = (drop) =>
  Object.fromEntries(Object.entries(drop).map(([name, data]) => [name, Buffer.from(data)]));

const REPEAT = '<extra><technique><repeatU>3</repeatU><repeatV>2</repeatV></technique></extra>';
const HALF_TURN = 'P: "Rotation", "Vector", "", "A",0,0,180';
const UPRIGHT = 'rg by';
const ELLIPSE = '.rrgg. rrrggg rrrggg bbbyyy bbbyyy .bbyy.';
const png = { 'q.png': QUADRANTS_PNG };

const SIGNS = [
  ['EXIF of a JPEG', { ...objSign('q.jpg'), 'q.jpg': turnedJpeg(3) }, UPRIGHT],
  ['EXIF in glTF', { 'sign.gltf': gltfSign('q.jpg'), 'q.jpg': turnedJpeg(6) }, UPRIGHT],
  ['EXIF of a PNG', { ...objSign('q.png'), 'q.png': turnedPng(3) }, UPRIGHT],
  ['second UV set, COLLADA', { 'sign.dae': colladaSign(), ...png }, UPRIGHT],
  ['second UV set, FBX', { 'sign.fbx': fbxSign(), ...png }, UPRIGHT],
  [
    'grey opacity',
    { 'sign.fbx': fbxSign({ hasMask: true }), ...png, 'mask.png': discPng(255) },
    ELLIPSE,
  ],
  [
    'RGB_ZERO',
    { 'sign.dae': colladaSign({ opaque: 'RGB_ZERO' }), ...png, 'mask.png': discPng(0) },
    ELLIPSE,
  ],
  [
    'glass',
    { 'sign.dae': colladaSign({ opaque: 'A_ONE' }), ...png, 'mask.png': GLASS_PNG },
    'RG BY',
  ],
  ['rotation', { 'sign.fbx': fbxSign({ property: HALF_TURN }), ...png }, 'yb gr'],
  ['tiling', { 'sign.dae': colladaSign({ extra: REPEAT }), ...png }, 'rgrgrg bybyby rgrgrg bybyby'],
] as const;

test('textures lie on a sign as its file says', async ({ page }) => {
  test.slow();
  // Neighbours have different pictures, so the last one cannot pass for the next.
  const alternating = SIGNS.slice(0, 5).flatMap((sign, index) => [sign, SIGNS[index + 5]]);
  for (const [name, drop, picture] of alternating) {
    const zip = Buffer.from(zipSync(bytesOf(drop))).toString('base64url');
    await page.goto(`/#data=${zip}&embed=1&mode=unlit&off=grid&camera=1,0.5,4,1,0.5,0`);
    await expectState(page, 'ready');
    const rows = picture.split(' ');
    await expect.poll(() => signOf(page, rows[0].length, rows.length), name).toBe(picture);
  }
});

test('a point cloud shows in its colours, and a model opens from a 7z', async ({ page }) => {
  const points = Array.from({ length: 400 }, (_, i) => `${i % 20} ${Math.floor(i / 20)} 0 255 0 0`);
  const properties = ['float x', 'float y', 'float z', 'uchar red', 'uchar green', 'uchar blue'];
  const header = ['ply', 'format ascii 1.0', 'element vertex 400'];
  const lines = [
    ...header,
    ...properties.map((text) => `property ${text}`),
    'end_header',
    ...points,
  ];
  await dropFiles(page, { 'cloud.ply': lines.join('\n') });
  await expect.poll(async () => (await findColor(page, 'red')).count).toBeGreaterThan(400);

  await page.goto('about:blank');
  await dropFiles(page, { 'mod.7z': SOLID_7Z });
  await expect(viewport(page)).toBeVisible();
});
