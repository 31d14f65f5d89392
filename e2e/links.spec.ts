import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { writeZip } from '../fixtures/zip';
import { dropFiles, expect, expectState, findColor, pollColor, test, viewport } from './app';
import { startHost } from './host';

const banner = writeIqm(bannerSpec());
const small = { 'a.iqm': banner, 'banner.tga': writeTga([[RED]]) };
/** Noise after the picture keeps it from compressing. */
const large = {
  ...small,
  'banner.tga': Buffer.concat([small['banner.tga'], randomBytes(200_000)]),
};

let host;
test.afterEach(() => host?.stop());

async function freshPage(browser, url) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(url);
  return page;
}

async function whatShows(page) {
  await expectState(page, 'ready');
  await expect(page.getByRole('region', { name: 'Selected field' })).toContainText(
    'header.version',
  );
  await expect(page.getByRole('slider', { name: 'Frame' })).toHaveAttribute('aria-valuenow', '1');
  const { count, x, y } = await findColor(page, 'red');
  return [Math.round(count / 50), Math.round(x), Math.round(y)];
}

/** Sets a frame, a camera and a field. */
async function arrangeView(page) {
  await expectState(page, 'ready');
  await page.keyboard.press('ArrowRight');
  await viewport(page).dragTo(viewport(page), {
    sourcePosition: { x: 300, y: 200 },
    targetPosition: { x: 350, y: 230 },
  });
  await page.getByRole('button', { name: 'Bytes', exact: true }).click();
  await page.getByLabel('Go to offset').fill('16');
  await page.keyboard.press('Enter');
  return whatShows(page);
}

async function sharedLink(page, explanation) {
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByRole('dialog')).toContainText(explanation);
  return page.getByLabel('Link', { exact: true }).inputValue();
}

test('a hosted file is shared by its address, and no cookie is sent', async ({ page, browser }) => {
  host = await startHost({ 'm/a.iqm': banner, 'm/banner.tga': small['banner.tga'] });
  await page.context().addCookies([{ name: 'login', value: 'secret', url: host.url }]);
  await page.goto(`/#url=${host.url}/m/a.iqm`);
  const shown = await arrangeView(page);
  await expect(page.getByTitle(/^Files load from 127/)).toBeVisible();
  const link = await sharedLink(page, 'Works for anyone');
  await expect(page).toHaveURL(link);
  expect(await whatShows(await freshPage(browser, link))).toEqual(shown);
  expect(host.cookies).toEqual([]);
});

test('small files travel inside the link, and a cut link says so', async ({ page, browser }) => {
  await dropFiles(page, {
    'p.pk3': writeZip({ 'm/a.iqm': banner, 'm/banner.tga': small['banner.tga'] }),
  });
  const shown = await arrangeView(page);
  const link = await sharedLink(page, 'travel inside');
  expect(await whatShows(await freshPage(browser, link))).toEqual(shown);
  await expect((await freshPage(browser, link.slice(0, -40))).getByRole('alert')).toContainText(
    'cut short',
  );
});

test('larger files are asked for by name, and then come from the library', async ({
  page,
  browser,
}) => {
  await dropFiles(page, large);
  const shown = await arrangeView(page);
  const link = await sharedLink(page, 'who has the files');

  const friend = await freshPage(browser, link);
  await expect(friend.getByRole('region', { name: 'Files that the link needs' })).toContainText(
    'banner.tga',
  );
  await dropFiles(friend, {
    'theirs.zip': writeZip({ 'x/a.iqm': banner, 'x/banner.tga': small['banner.tga'] }),
  });
  await expect(friend.getByText('another version of banner.tga')).toBeVisible();
  await friend.getByRole('button', { name: 'Dismiss' }).click();
  expect(await whatShows(friend)).toEqual(shown);

  const secondTab = await page.context().newPage();
  await secondTab.goto(link);
  expect(await whatShows(secondTab)).toEqual(shown);
});

test('a bundle restores the view, dropped or hosted', async ({ page, browser, appUrl }) => {
  await dropFiles(page, large);
  const shown = await arrangeView(page);
  await page.getByRole('button', { name: 'Share' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save bundle' }).click();
  const bundle = readFileSync(await (await download).path());

  const friend = await freshPage(browser, appUrl);
  await dropFiles(friend, { 'a.rigscope.zip': bundle });
  expect(await whatShows(friend)).toEqual(shown);
  host = await startHost({ 'b.zip': bundle }, { ranges: false });
  expect(await whatShows(await freshPage(browser, `${appUrl}#url=${host.url}/b.zip`))).toEqual(
    shown,
  );
});

for (const showsRange of [true, false]) {
  test(`a model costs little of a large archive (Content-Range shown: ${showsRange})`, async ({
    page,
  }) => {
    const archive = writeZip(
      { 'first.bin': new Uint8Array(15e6), ...small, 'last.bin': new Uint8Array(15e6) },
      0,
    );
    host = await startHost({ 'game.pk3': archive }, { showsRange });
    await page.goto(`/#url=${host.url}/game.pk3&open=a.iqm&frame=2`);
    await expectState(page, 'ready');
    await pollColor(page, 'red').toBeGreaterThan(10_000);
    await expect(page.getByRole('slider', { name: 'Frame' })).toHaveAttribute('aria-valuenow', '2');
    expect(host.bytesSent).toBeLessThan(archive.length * 0.01);
  });
}

for (const [message, content, cors] of [
  ['CORS', banner, false],
  ['has no file', undefined, true],
  ['a web page', '<!DOCTYPE html><title>Download</title>', true],
  ['Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n', true],
] as const) {
  test(`a host's failure is named: ${message}`, async ({ page }) => {
    host = await startHost(content ? { 'a.iqm': content } : {}, { cors });
    await page.goto(`/#url=${host.url}/a.iqm`);
    await expect(page.getByRole('alert')).toContainText(message);
  });
}

test('a malformed link opens what it can, here embedded', async ({ page }) => {
  host = await startHost(small);
  await page.goto(`/#embed=1&url=${host.url}/a.iqm&camera=1,2&clip=absent`);
  await expectState(page, 'ready');
  await expect(page.getByText('ignored: camera=1,2')).toBeVisible();
  await expect(page.getByText('ignored: clip=absent')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Timeline' })).toBeVisible();
  await expect(page.getByRole('tab')).toHaveCount(0);
});

test('the screenshot reaches the clipboard', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await dropFiles(page, small);
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('button', { name: 'Copy screenshot' }).click();
  await expect(page.getByText('Copied the screenshot')).toBeVisible();
  const centre = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const bitmap = await createImageBitmap(await item.getType('image/png'));
    const pen = new OffscreenCanvas(1, 1).getContext('2d');
    pen.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
    return [...pen.getImageData(0, 0, 1, 1).data];
  });
  expect(centre[0]).toBeGreaterThan(centre[1] * 3);
});
