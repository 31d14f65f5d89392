import { GREEN, RED, writeTga } from '../fixtures/images';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { writeZip } from '../fixtures/zip';
import { dropFiles, expect, expectAccessible, expectState, test } from './app';

const flags = Array.from({ length: 60 }, (_, i) => [
  `models/flag${i}/flag${i}.md3`,
  writeMd3(flagSpec(i === 7 ? 'models/banner' : 'textures/plain.tga')),
]);
const GAME = {
  'pak0.pk3': writeZip({
    ...Object.fromEntries(flags),
    'models/cut.md3': writeMd3(flagSpec()).subarray(0, 150),
    'scripts/a.shader': 'models/banner\n{\n{\nmap textures/cloth.tga\n}\n}\n',
    'maps/arena.bsp': '\0\0\0\0\0\0textures/cloth\0\0',
    'notes.txt': `${'a'.repeat(60)}!`,
    'textures/cloth.tga': writeTga([[RED]]),
    'textures/plain.tga': writeTga([[RED]]),
  }),
  'pak1.pk3': writeZip({ 'textures/plain.tga': writeTga([[GREEN]]) }),
};

const title = (page) => page.getByRole('heading', { level: 1 });

test('a game opens on its gallery, which keys move through and Back returns to', async ({
  page,
}) => {
  await dropFiles(page, GAME);
  const assets = page.getByRole('group', { name: 'Assets' });
  await expect(assets.locator('canvas').first()).toBeVisible();
  await expect(page.getByRole('list', { name: 'Files that could not be read' })).toContainText(
    'cut.md3',
  );
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expectAccessible(page, 'gallery');

  await page.getByRole('button', { name: /^Models/ }).click();
  await assets.getByRole('button').first().focus();
  await page.keyboard.press('End');
  await expect(assets.getByRole('button', { name: /^flag59/ })).toBeFocused();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('flag58.md3');
  await page.goBack();
  await expect(assets.getByRole('button', { name: /^flag58/ })).toBeFocused();
  await expect(assets.getByRole('button', { name: /^flag58/ })).toBeInViewport();

  await page.getByRole('button', { name: /^As the game sees it/ }).click();
  await page.getByRole('treeitem', { name: 'textures' }).click();
  await expect(page.getByRole('treeitem', { name: /^plain/ })).toHaveAccessibleName(
    /Overrides pak0.pk3\/textures\/plain.tga pak1.pk3$/,
  );

  await page.reload();
  await expectState(page, 'ready');
  await page.getByLabel('Filter by name').fill('cloth');
  await assets.getByRole('button', { name: /^cloth/ }).click();
  await page.getByRole('tab', { name: 'References' }).click();
  const users = page.getByRole('region', { name: 'Used by' }).getByRole('button');
  await expect(users).toHaveText([/a.shader.*texture/, /flag7.md3.*shader/, /arena.bsp.*mention/]);
  await users.first().click();
  await expect(title(page)).toHaveText('a.shader');
});

test('hits open their place while the panel stays, and an endless pattern can be stopped', async ({
  page,
}) => {
  await dropFiles(page, GAME);
  await page.getByRole('button', { name: 'Search inside files' }).click();
  const panel = page.getByRole('region', { name: 'Docked panels' });
  await panel.getByRole('button', { name: 'Regular expression' }).click();
  await panel.getByLabel('Text to find').fill('^(a+)+$');
  await page.keyboard.press('Enter');
  await page.waitForTimeout(1500);
  await panel.getByRole('button', { name: 'Stop' }).click();
  await expect(panel.getByRole('status')).toContainText('stopped before the last file');

  await panel.getByLabel('Text to find').fill('TEXTURES/cloth');
  await expect(panel.getByRole('status')).toHaveText('3 hits in 3 files.');
  await expectAccessible(page, 'search');
  await panel.getByRole('button', { name: /line 4/ }).click();
  await expect(title(page)).toHaveText('a.shader');
  await panel.getByRole('button', { name: /byte 6/ }).click();
  await expect(title(page)).toHaveText('arena.bsp');
});
