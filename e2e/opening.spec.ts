import { patched } from '../fixtures/byte-writer';
import { BLUE, GREEN, RED, WHITE, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { writeZip } from '../fixtures/zip';
import { dropFiles, expect, expectState, findColor, pollColor, test } from './app';

const banner = writeIqm(bannerSpec());
const red = writeTga([[RED]]);

test('the sample opens in one click', async ({ page }) => {
  await page.goto('/');
  await expect(page.getByText('Files stay on your machine')).toBeVisible();
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await expectState(page, 'ready');
  await expect(page.getByRole('region', { name: 'Timeline' })).toBeVisible();
  await expect(page.getByRole('treeitem', { name: /^header/ })).toBeVisible();
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByLabel('Link', { exact: true })).toHaveValue(/#v=1&sample=1&open=/);
});

for (const [name, bytes] of [
  ['skinned.iqm', banner],
  ['frames.md3', writeMd3(flagSpec('banner.tga'))],
] as const) {
  test(`${name} is drawn textured, and changes with the frame`, async ({ page }) => {
    await dropFiles(page, { [name]: bytes, 'banner.tga': red });
    const first = await findColor(page, 'red');
    expect(first.count).toBeGreaterThan(20_000);
    await page.keyboard.press('ArrowRight');
    await pollColor(page, 'red').toBeGreaterThan(first.count * 1.05);
    await page.keyboard.press('Home');
    await pollColor(page, 'red').toBe(first.count);
  });
}

test('a texture is neither mirrored nor upside down', async ({ page }) => {
  const quarters = writeTga([
    [RED, RED, GREEN, GREEN],
    [RED, RED, GREEN, GREEN],
    [BLUE, BLUE, WHITE, WHITE],
    [BLUE, BLUE, WHITE, WHITE],
  ]);
  await dropFiles(page, { 'a.iqm': banner, 'banner.tga': quarters });
  const corner = await findColor(page, 'red');
  expect((await findColor(page, 'green')).x).toBeGreaterThan(corner.x + 50);
  expect((await findColor(page, 'blue')).y).toBeGreaterThan(corner.y + 50);
});

test('a texture and an animation dropped later go onto the open model', async ({ page }) => {
  const { joints, animations } = bannerSpec();
  await dropFiles(page, { 'a.iqm': writeIqm({ ...bannerSpec(), animations: [] }) });
  await expect(page.getByRole('button', { name: '1 missing file' })).toBeVisible();
  await dropFiles(page, { 'any-name.tga': red });
  await page.getByRole('button', { name: /^Fill the texture/ }).click();
  await pollColor(page, 'red').toBeGreaterThan(20_000);
  await dropFiles(page, { 'moves.iqm': writeIqm({ joints, animations }) });
  await expect(page.getByRole('button', { name: 'Clip: stretch' })).toBeVisible();
});

test('an archive opens its model and is searchable', async ({ page }) => {
  await dropFiles(page, { 'mod.pk3': writeZip({ 'm/a.iqm': banner, 'm/banner.tga': red }) });
  await expect(page.getByRole('heading', { level: 1 })).toContainText('a.iqm');
  await page.getByRole('searchbox', { name: 'Search files' }).fill('tga');
  await page.getByRole('treeitem', { name: /banner\.tga/ }).click();
  await expect(page.getByRole('img', { name: 'Image' })).toBeVisible();
});

test('a lying file names its fault, and the rest of the drop still opens', async ({ page }) => {
  await dropFiles(page, { 'a.iqm': patched(banner, 56, 1e9), 'banner.tga': red }, 'error');
  await expect(page.getByRole('alert')).toContainText(/a\.iqm, field triangles, offset \d+/);
  await page.getByRole('treeitem', { name: /banner\.tga/ }).click();
  await expectState(page, 'ready');
});

test('a crashed worker is replaced', async ({ context, appUrl }) => {
  // The crash is an error of the page too, which the usual page would fail on.
  const page = await context.newPage();
  await page.goto(appUrl);
  await dropFiles(page, { 'a.iqm': banner, 'banner.tga': red });
  const [worker] = page.workers();
  const closed = worker.waitForEvent('close');
  const header = page.getByRole('treeitem', { name: /^header/ });
  await header.waitFor();
  // It dies with the tree's next question unanswered.
  await worker.evaluate(() => {
    self.postMessage = () => reportError(new Error('out of memory'));
  });
  await header.locator('.twisty').click();
  await closed;
  await expect(page.getByRole('treeitem', { name: /^version/ })).toBeVisible();
});
