// Opens the corpus's models in the built app and saves contact sheets: OUT-1.png, OUT-2.png, …
// Numbers miss mirrored models and flipped textures; eyes do not. It fails on any console error.
//   npm run gallery -- OUT [FAMILY | FAMILY:FORMAT | CASE]... [--light] [--key KEY]...
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { openAsset } from '../src/engine/open-asset';
import { chromiumLaunchOptions } from './chromium';
import { caseArguments, corpusCases, mountCase, type CorpusCase } from './corpus';
import { startServe } from './start-serve';

const TILES_PER_SHEET = 12;
const SHEET_STYLE = `body { display: grid; grid-template-columns: repeat(4, 1fr); gap: 2px;
  margin: 0; font: 14px sans-serif } figure { margin: 0 } img { width: 100%; display: block }`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { light: { type: 'boolean' }, key: { type: 'string', multiple: true, default: [] } },
});
const [output, ...filters] = positionals;
const browser = await chromium.launch(chromiumLaunchOptions());
const context = await browser.newContext({
  viewport: { width: 1200, height: 640 },
  colorScheme: values.light ? 'light' : 'dark',
  reducedMotion: 'reduce',
});

async function photograph(item: CorpusCase): Promise<string> {
  const server = await startServe(caseArguments(item));
  const page = await context.newPage();
  const complain = (text: string) => {
    console.error(`${item.id}: ${text}`);
    process.exitCode = 1;
  };
  page.on('console', (message) => message.type() === 'error' && complain(message.text()));
  page.on('pageerror', (error) => complain(error.message));
  try {
    await page.goto(server.url);
    await page.waitForSelector('[data-state=ready]', { timeout: 240_000 });
    for (const key of values.key) await page.keyboard.press(key);
    const picture = await page.locator('main').screenshot({ timeout: 120_000 });
    return `<img src="data:image/png;base64,${picture.toString('base64')}">`;
  } catch (error) {
    complain(String(error));
    return '';
  } finally {
    await page.close();
    server.stop();
  }
}

const tiles: string[] = [];
for (const item of corpusCases(...filters)) {
  const { files, request } = await mountCase(item);
  if (!(await openAsset(files, request)).asset.model) continue;
  tiles.push(`<figure>${item.id}${await photograph(item)}</figure>`);
}
const sheet = await browser.newPage({ viewport: { width: 1800, height: 400 } });
for (let first = 0; first < tiles.length; first += TILES_PER_SHEET) {
  const shown = tiles.slice(first, first + TILES_PER_SHEET);
  await sheet.setContent(`<style>${SHEET_STYLE}</style>${shown.join('')}`);
  await sheet.screenshot({ path: `${output}-${first / TILES_PER_SHEET + 1}.png`, fullPage: true });
}
console.log(`${tiles.length} models on ${Math.ceil(tiles.length / TILES_PER_SHEET)} sheets`);
await browser.close();
