import { HAT_TWEAKS, hatMod } from '../fixtures/redengine-item';
import { writeWav } from '../fixtures/sound';
import { dropFiles, expect, expectAccessible, test, viewport } from './app';

async function openFile(page, name) {
  await page.getByRole('tab', { name: 'Files' }).click();
  await page.getByRole('searchbox', { name: 'Search files' }).fill(name);
  await page.getByRole('tree').first().getByRole('treeitem', { name }).click();
}

test('a tweak file shows its item, and a broken link leads to its line', async ({ page }) => {
  const tweaks = HAT_TWEAKS.replace('PartName: $(colour)', 'PartName: bleu');
  await dropFiles(page, { ...hatMod(), 'r6/tweaks/hat.yaml': tweaks });
  await openFile(page, 'hat.yaml');
  const item = page.getByRole('region', { name: 'Item' });
  await expect(item.getByRole('heading')).toHaveText('Blue Hat');
  await expect(viewport(page)).toBeVisible();
  await item.getByRole('combobox', { name: 'Gender' }).selectOption('m');
  await expect(item.getByText('patched in from w_base_body.mesh')).toBeVisible();
  await expectAccessible(page, 'item');
  await item.getByRole('button', { name: 'bleu' }).click();
  await expect(page.locator('.text-line.marked')).toContainText('atlasPartName: bleu');

  await openFile(page, 'icons.inkatlas');
  const part = (await page.locator('.image-region', { hasText: 'red' }).boundingBox())!;
  await page.mouse.click(part.x + part.width / 2, part.y + part.height / 2);
  await expect(page.getByRole('combobox', { name: 'Part' })).toHaveValue('1');
});

test('a click on the waveform seeks, and a manifest plays its sounds', async ({ page }) => {
  await dropFiles(page, { 'horn.wav': writeWav(20) });
  await page.getByRole('slider', { name: 'Place in the sound' }).click();
  await expect
    .poll(() => page.locator('audio').evaluate((audio) => Math.round(audio.currentTime)))
    .toBe(10);

  await dropFiles(page, {
    'a/sounds.yml': 'version: 1.0.0\nsfx:\n  horn: b.wav\n',
    'a/b.wav': writeWav(20),
  });
  await openFile(page, 'sounds.yml');
  await page.getByRole('button', { name: 'Play b.wav' }).click();
  await expect(page.getByRole('button', { name: 'Stop b.wav' })).toBeVisible();
});
