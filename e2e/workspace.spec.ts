import { GREEN, RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { writeZip } from '../fixtures/zip';
import {
  dropFiles,
  expect,
  expectAccessible,
  expectState,
  longPress,
  pollColor,
  test,
  viewport,
} from './app';

const [red, green] = [RED, GREEN].map((color) => writeTga([[color]]));
const spec = bannerSpec();
spec.animations.push({ ...spec.animations[0], name: 'wave' });
const soldier = { 'a.iqm': writeIqm(spec), 'banner.tga': red };

const title = (page) => page.getByRole('heading', { level: 1 });
const tabs = (page) => page.getByRole('tablist', { name: 'Open files' }).getByRole('tab');
const row = (page, name, tree = 'Files') =>
  page.getByRole('tree', { name: tree }).getByRole('treeitem', { name });
const choose = (page, name) => page.getByRole('menuitem', { name }).click();

async function expectOpen(page, name) {
  await expect(title(page)).toHaveText(name);
  await expectState(page, 'ready');
}

test('a model keeps its weapon, clip and camera through Back, tabs and a reload', async ({
  page,
}) => {
  await dropFiles(page, soldier);
  await dropFiles(page, { 'gun.md3': writeMd3(flagSpec('green.tga')), 'green.tga': green });
  await expectOpen(page, 'gun.md3');
  await tabs(page).first().click();
  await expectOpen(page, 'a.iqm');
  await row(page, /gun/).click({ button: 'right' });
  await expectAccessible(page, 'menu');
  await choose(page, 'Stand alongside');
  await expect(page).toHaveURL(/attach=gun/);
  await page.keyboard.press('.');
  await expect(page).toHaveURL(/clip=wave/);

  const entries = await page.evaluate(() => history.length);
  const before = page.url();
  await page.keyboard.press('1');
  await expect(page).not.toHaveURL(before);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  const armed = page.url();

  // Previews share one tab, and those by the arrow keys one history entry.
  await row(page, /banner/).click();
  await expectOpen(page, 'banner.tga');
  await page.keyboard.press('ArrowDown');
  await expectOpen(page, 'green.tga');
  await expect(tabs(page)).toHaveText(['a.iqm', 'green.tga', 'gun.md3']);
  await page.goBack();
  await expectOpen(page, 'banner.tga');
  await page.goBack();
  await expectOpen(page, 'a.iqm');
  await expect(page).toHaveURL(armed);

  await row(page, /green/).dblclick();
  await expectOpen(page, 'green.tga');
  await row(page, /banner/).click();
  await expect(tabs(page)).toHaveCount(4);
  await expect(page).toHaveURL(/open=banner/);
  await page.getByRole('separator', { name: 'Resize the left panel' }).press('ArrowRight');
  const leftWidth = async () =>
    Math.round((await page.getByRole('complementary').first().boundingBox()).width);
  const width = await leftWidth();
  await page.reload();
  await expectOpen(page, 'banner.tga');
  await expect(tabs(page)).toHaveCount(4);
  expect(Math.abs((await leftWidth()) - width)).toBeLessThan(2);
  await tabs(page).first().click();
  await expect(page).toHaveURL(armed);
  await pollColor(page, 'green').toBeGreaterThan(500);

  await tabs(page).first().click({ button: 'middle' });
  await expect(tabs(page)).toHaveCount(3);
  await expect(title(page)).not.toHaveText('a.iqm');
});

test('Back leads to the first screen, and undo takes back attaching and hiding', async ({
  page,
}) => {
  await dropFiles(page, { ...soldier, 'z.md3': writeMd3(flagSpec('banner.tga')) });
  await row(page, /a\.iqm/).click();
  await expectOpen(page, 'a.iqm');
  await row(page, /z\.md3/).click({ button: 'right' });
  await choose(page, 'Stand alongside');
  await expect(page).toHaveURL(/attach=/);
  await page.getByRole('tab', { name: 'Scene' }).click();
  await page.getByLabel('Search the scene').fill('cloth');
  await page.keyboard.press('ArrowDown');
  await expect(page).toHaveURL(/part=mesh:cloth/);
  await page.keyboard.press('Shift+F10');
  await choose(page, 'Isolate');
  await expect(page).toHaveURL(/hide=/);

  await page.keyboard.press('Control+z');
  await expect(page).not.toHaveURL(/hide=/);
  await page.keyboard.press('Control+z');
  await expect(page).not.toHaveURL(/attach=/);
  await page.keyboard.press('Control+Shift+z');
  await expect(page).toHaveURL(/attach=/);

  await page.evaluate(() => history.go(-history.state.index));
  await expect(page.getByRole('button', { name: 'Try the sample' })).toBeVisible();
  await page.goForward();
  await expectState(page, 'ready');
});

test('two versions of a mod are both kept, compared, and closed one by one', async ({ page }) => {
  await dropFiles(page, { 'mod.pk3': writeZip(soldier) });
  await dropFiles(page, {
    'mod.pk3': writeZip({ ...soldier, 'banner.tga': green, 'new.txt': 'x' }),
  });
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  const comparison = page.getByRole('tabpanel', { name: 'Comparison' });
  await expect(comparison).toContainText('new.txt');
  await expect(tabs(page)).toHaveText([/a\.iqm.*A$/, /a\.iqm.*B$/]);
  await pollColor(page, 'green').toBeGreaterThan(2000);
  await tabs(page).first().click();
  await pollColor(page, 'red').toBeGreaterThan(2000);
  await comparison.getByRole('button', { name: 'Show banner.tga in B' }).first().click();
  await expectOpen(page, 'banner.tga');
  await expect(comparison).toBeVisible();

  await page.getByRole('navigation', { name: 'Path' }).getByText('mod.pk3').click();
  await expect(page.getByRole('group', { name: 'Thumbnails' })).toContainText('new.txt');
  await row(page, /^Version 2/).click({ button: 'right' });
  await choose(page, 'Close the drop');
  await expect(tabs(page)).toHaveText([/^a\.iqm/]);
  await expect(row(page, /^Version 2/)).toHaveCount(0);
  await pollColor(page, 'red').toBeGreaterThan(2000);
});

test('a long name keeps its ending, and Enter opens the first match', async ({ page }) => {
  const stem = 'a_name_that_is_much_too_long_for_any_panel_to_show_in_full';
  await dropFiles(page, { ...soldier, [`${stem}.txt`]: 'text' });
  const name = row(page, /a_name/).locator('.name');
  const ending = () => name.evaluate((element) => getComputedStyle(element, '::after').content);
  await expect.poll(ending).toContain('_full.txt');
  await page.getByLabel('Search files').click();
  await page.keyboard.type('too_long\n');
  await expectOpen(page, `${stem}.txt`);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test('a long press opens a menu, and does not open the file', async ({ page }) => {
    await dropFiles(page, { ...soldier, 'green.tga': green });
    await page.getByRole('tab', { name: 'Files' }).tap();
    await longPress(page, row(page, /green/));
    await page.getByRole('menuitem', { name: 'Apply to a.iqm' }).tap();
    await expect(page).toHaveURL(/open=a\.iqm&with=green/);
    await page.getByRole('tab', { name: 'Files' }).tap();
    await longPress(page, viewport(page));
    await page.getByRole('menuitem', { name: 'Frame all' }).tap();
    const toolbar = await page.getByRole('group', { name: 'View', exact: true }).boundingBox();
    expect(toolbar.y + toolbar.height).toBeLessThanOrEqual((await viewport(page).boundingBox()).y);
    const target = await page.getByRole('button', { name: 'View from −X' }).boundingBox();
    expect(target.width).toBeGreaterThanOrEqual(24);
    await expect(page.getByRole('tab', { name: 'Bytes' })).toBeInViewport({ ratio: 0.99 });
  });

  test('the page of a named link fits, and says how many files it leaves out', async ({ page }) => {
    const path = `${'a-long-folder/'.repeat(8)}${'name'.repeat(20)}.md3`;
    await page.goto(`/#open=${path}&file=1:0:${path}&more-files=45`);
    await expect(page.getByText('These are 1 of the 46 files')).toBeInViewport({ ratio: 1 });
    expect(await page.locator('main').evaluate((main) => main.scrollWidth)).toBe(390);
  });
});
