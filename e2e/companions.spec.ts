import { morphingTriangle } from '../fixtures/gltf';
import { RED, writeTga } from '../fixtures/images';
import { writeStillFlag } from '../fixtures/md3';
import { dropFiles, expect, pollColor, test } from './app';

const image = writeTga([[RED]]);

test('a guess shows as one, can be refused, and a dropped image asks for its place', async ({
  page,
}) => {
  await dropFiles(page, { 'flag.md3': writeStillFlag('old/flag.tga'), 'flag.tga': image });
  await pollColor(page, 'red').toBeGreaterThan(0);
  await page.getByRole('button', { name: '1 guessed file' }).click();
  await expect(page.getByText('it lies beside flag.md3')).toBeVisible();
  await page.getByRole('button', { name: 'Refuse the guess' }).click();
  await expect(page.getByRole('button', { name: '1 missing file' })).toBeVisible();
  await pollColor(page, 'red').toBe(0);

  await dropFiles(page, { 'other.tga': image });
  await page.getByRole('button', { name: 'Fill the texture "flag.tga"' }).click();
  await expect(page.getByText('other.tga now fills the texture "flag.tga".')).toBeVisible();
  await pollColor(page, 'red').toBeGreaterThan(0);
});

test('an empty viewport names the missing file, and takes it', async ({ page }) => {
  const { document, binary } = morphingTriangle();
  const buffers = [{ uri: 'a.bin', byteLength: binary.length }];
  await dropFiles(page, {
    'a.gltf': JSON.stringify({ asset: { version: '2.0' }, buffers, ...document }),
  });
  const prompt = page.getByRole('region', { name: 'Nothing to draw' });
  await expect(prompt).toContainText('a.bin');
  const chooser = page.waitForEvent('filechooser');
  await prompt.getByRole('button', { name: 'Pick a file…' }).click();
  await (await chooser).setFiles({ name: 'b.bin', mimeType: '', buffer: Buffer.from(binary) });
  await expect(page.locator('.status-bar')).toContainText('1 triangle');
  await expect(prompt).toBeHidden();
});

test('a phone, which has no status bar, counts the guesses on a tab', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await dropFiles(page, { 'flag.md3': writeStillFlag('old/flag.tga'), 'flag.tga': image });
  await expect(page.getByRole('tab', { name: 'References' })).toHaveText('References1');
});
