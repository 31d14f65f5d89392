import { mkdirSync, writeFileSync } from 'node:fs';
// Playwright cannot drive a stock Firefox.
import puppeteer from 'puppeteer-core';
import { RED, writeTga } from '../fixtures/images';
import { writeStillFlag } from '../fixtures/md3';
import { writeZip } from '../fixtures/zip';
import { findOnPath } from '../scripts/chromium';
import { expect, test } from './app';

const executablePath = findOnPath(['firefox-esr', 'firefox']);

test('opens a model from an archive in Firefox', async ({ appUrl }, { outputDir }) => {
  test.skip(!executablePath, 'Firefox is not installed');
  const mod = `${outputDir}/mod.pk3`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(
    mod,
    writeZip({ 'flag.md3': writeStillFlag('red.tga'), 'red.tga': writeTga([[RED]]) }),
  );

  const browser = await puppeteer.launch({ browser: 'firefox', executablePath });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.setViewport({ width: 1200, height: 760 });
    await page.goto(appUrl);
    await (await page.waitForSelector('input#file-picker'))!.uploadFile(mod);
    const textOf = (selector: string) =>
      page.evaluate((wanted) => document.querySelector(wanted)?.textContent, selector);
    await expect.poll(() => textOf('.status-bar')).toContain('2 triangles');
    expect(await textOf('.status-bar')).not.toContain('missing');

    // Without a display, Firefox may have no WebGL. The page must then say so.
    const hasWebGl = await page.evaluate(
      () => !!document.createElement('canvas').getContext('webgl2'),
    );
    if (hasWebGl) await page.waitForSelector('[data-state=ready]', { timeout: 90_000 });
    else await expect.poll(() => textOf('main')).toContain('WebGL');
    if (hasWebGl) expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
