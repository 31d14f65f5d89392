import { RED, solidBc1, writeDds, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { writeWav } from '../fixtures/sound';
import { writeZip } from '../fixtures/zip';
import { dropFiles, expect, test } from './app';

test('a sound that cannot play says so, and its replacement plays with Space', async ({ page }) => {
  const XMA = 0x166;
  await dropFiles(page, { 'horn.wav': writeWav(1, XMA) });
  await expect(page.getByRole('alert')).toContainText('cannot play');

  await dropFiles(page, { 'horn.wav': writeWav(1) });
  const player = page.locator('audio');
  await expect(player).toHaveJSProperty('duration', 1);
  await player.evaluate((audio) => (audio.loop = true));
  await page.keyboard.press('Space');
  await expect.poll(() => player.evaluate((audio) => audio.currentTime)).toBeGreaterThan(0);
  // The player has its own use for the key, which must not count twice.
  await player.focus();
  await page.keyboard.press('Space');
  await expect(player).toHaveJSProperty('paused', true);
});

test('text is read in another encoding, unless that would lose the file', async ({ page }) => {
  const [text, encoding] = [
    page.getByRole('region', { name: 'Text' }),
    page.getByLabel('Encoding'),
  ];
  const xml = '<model version="1"><geometry>\xcc\xe8\xf0</geometry></model>';
  await dropFiles(page, { 'a.wsmodel': Buffer.from(xml, 'latin1') });
  await expect(text).toContainText('<geometry>Ìèð<');
  await encoding.selectOption('Cyrillic (1251)');
  await expect(text).toContainText('<geometry>Мир<');
  await expect(page).toHaveURL(/option\.encoding=windows-1251/);
  await encoding.selectOption('Detect again');
  await expect(encoding).toHaveValue('windows-1252');

  await encoding.selectOption('UTF-16 LE');
  await expect(page.getByText('a.wsmodel cannot be read as UTF-16LE')).toBeVisible();
  await expect(text).toContainText('<geometry>Ìèð<');
});

const image = (page) => page.getByRole('img', { name: 'Image' });

test('the image view shows each face and mip of a cube map', async ({ page }) => {
  const [red, green, blue] = [0xf800, 0x07e0, 0x001f].map(solidBc1);
  const faces = [0, 1, 2, 3, 4, 5].map((face) => (face === 2 ? [green, blue] : [red, red]));
  const cube = writeDds({ size: 4, mips: 2, cube: true, format: 'DXT1', data: faces.flat(2) });
  await dropFiles(page, { 'sky.dds': cube });
  const pollCentre = () =>
    expect.poll(() =>
      image(page).evaluate((canvas) => [
        ...canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data,
      ]),
    );
  await pollCentre().toEqual([255, 0, 0, 255]);
  await page.getByLabel('Face or layer').selectOption('+Y');
  await pollCentre().toEqual([0, 255, 0, 255]);
  await page.getByLabel('Mip level').selectOption('Mip 1: 2 × 2');
  await pollCentre().toEqual([0, 0, 255, 255]);

  await image(page).hover({ position: { x: 100, y: 200 } });
  await expect(page.getByLabel('Texel')).toHaveText('x 0, y 0 · RGBA 0, 0, 255, 255');
  await page.mouse.move(0, 0);
  await expect(page.getByLabel('Texel')).toContainText('2 × 2');
});

test("a texture shows its mesh's UV layout where the UVs lie", async ({ page }) => {
  const spec = bannerSpec();
  spec.arrays[1].values = spec.arrays[1].values.map((value) => 0.1 + value * 0.3);
  await dropFiles(page, { 'a.iqm': writeIqm(spec), 'banner.tga': writeTga([[RED]]) });
  await page.getByRole('tab', { name: 'Materials' }).click();
  await page.getByRole('button', { name: /^colour banner/ }).click();

  // Only the orange lines have any green.
  const quartersWithLines = () =>
    image(page).evaluate((canvas) => {
      const [width, height] = [canvas.width >> 1, canvas.height >> 1];
      return [0, 1, 2, 3].filter((quarter) =>
        canvas
          .getContext('2d')
          .getImageData((quarter & 1) * width, (quarter >> 1) * height, width, height)
          .data.some((value, at, data) => at % 4 === 1 && value > data[at + 1] + 40),
      );
    });
  await expect.poll(quartersWithLines).toEqual([0]);
  await page.getByRole('button', { name: 'UV layout' }).click();
  await expect.poll(quartersWithLines).toEqual([]);
});

test('a text model shows its source in colour, and records and archives read well', async ({
  page,
}) => {
  await dropFiles(page, {
    'a.zip': writeZip({ 'a.obj': '# flat\nv 0 0 0\nv 1 0 0\nv 0 1.5 0\nf 1 2 3\n' }),
  });
  await page.getByRole('button', { name: 'Source text' }).click();
  const text = page.getByRole('region', { name: 'Text' });
  await expect(text.locator('.line-number')).toHaveText(['1', '2', '3', '4', '5']);
  await expect(text.locator('.token-comment')).toHaveText('# flat');

  await page.getByRole('tree', { name: 'Files' }).getByText('a.zip').click();
  await page.getByRole('button', { name: 'Bytes', exact: true }).click();
  await expect(page.getByRole('img', { name: /^Map of the file: \d+ B of files/ })).toBeVisible();
  await dropFiles(page, { 'b.iqm': writeIqm(bannerSpec()) });
  const header = page.getByRole('treeitem', { name: /^header/ });
  await expect(header).toContainText('version 2');
  await header.click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Copy as JSON' })).toBeVisible();
});
