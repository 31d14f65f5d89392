import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { utf8 } from '../../fixtures/byte-writer';
import { search } from '../../src/api/catalogue-operations';
import { buildCatalogue } from '../../src/engine/catalogue/catalogue';
import { createFileTree } from '../../src/engine/create-file-tree';
import { searchCatalogue } from '../../src/engine/search/search-run';
import { memorySource } from '../../src/files/byte-source';
import type { FileTree } from '../../src/files/file-tree';
import { mountPath } from '../../src/platform/node/mount-path';
import { inApp, untilReady } from '../browser';
import { growthFigure, timeGrowth } from '../growth';
import { times } from '../models';
import { GAME, median, medianTime, memoryInUse, type Figure } from '../suite';

const ENTRIES = 200_000;
const USUAL_ENTRIES = 1000;
/** A user takes at least this long between the first screen and a drop. */
const IDLE_MS = 1500;
const OPENINGS = 3;

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

async function dropGame(page: Page, url: string) {
  await page.goto(url);
  await page.waitForTimeout(IDLE_MS);
  const archives = readdirSync(GAME).map((name) => join(GAME, name));
  const first = await secondsOf(async () => {
    await page.locator('input[type=file]').first().setInputFiles(archives);
    await page.waitForSelector('.file-tile canvas');
  });
  const rest = () =>
    secondsOf(() => page.waitForSelector('.catalogue-status', { state: 'detached' }));
  return { first, rest };
}

/** The median time from a click on the first tile until its model is drawn. */
async function openingTime(page: Page): Promise<number> {
  const seconds: number[] = [];
  // The first opening compiles shaders, and is not counted.
  while (seconds.length <= OPENINGS) {
    const open = async () => {
      await page.locator('.file-tile').first().click();
      await page.waitForSelector('.viewport, .floating-toolbar');
      await untilReady(page);
    };
    seconds.push(await secondsOf(open));
    await page.goBack();
  }
  return median(seconds.slice(1));
}

async function pageFigures(): Promise<Figure[]> {
  const visits = await inApp([], async (page, url): Promise<Figure[]> => {
    const { first, rest } = await dropGame(page, url);
    const whole = first + (await rest());
    // The catalogue is stored a moment after it is complete.
    await page.waitForTimeout(IDLE_MS);
    const again = await dropGame(page, url);
    return [
      { name: 'first thumbnail of OpenArena', value: first, unit: 's', atMost: 2 },
      { name: 'its whole catalogue', value: whole, unit: 's', atMost: 10 },
      { name: 'the same on a second visit', value: again.first + (await again.rest()), unit: 's' },
    ];
  });
  const slowdown = await inApp([], async (page, url) => {
    const { rest } = await dropGame(page, url);
    const meanwhile = await openingTime(page);
    await page.waitForSelector('.file-tile');
    await rest();
    return meanwhile / (await openingTime(page));
  });
  return [
    ...visits,
    {
      name: 'opening a character meanwhile, against afterwards',
      value: slowdown,
      unit: '×',
      atMost: 1.5,
    },
  ];
}

async function searchFigure(): Promise<Figure> {
  const catalogue = await buildCatalogue((await mountPath(GAME, {})).files);
  const value = await medianTime(() =>
    searchCatalogue(catalogue, { path: '', text: 'sarge' }, 2000),
  );
  return { name: 'search its names and references', value, unit: 'ms', atMost: 100 };
}

/** Half are images, and half are scripts that name three of them each. */
function generatedTree(count: number): FileTree {
  const stemOf = (index: number) => `assets/group${index % 500}/item_${index % count}`;
  const scriptOf = (index: number) =>
    utf8([1, 3, 5].map((step) => `map ${stemOf(index + step)}.tga\n`).join(''));
  const files = createFileTree();
  files.add(
    times(count, (index) => ({
      path: `${stemOf(index)}.${index % 2 ? 'tga' : 'txt'}`,
      size: scriptOf(index).length,
      open: () => Promise.resolve(memorySource(scriptOf(index))),
    })),
  );
  return files;
}

/** In megabytes, with the file tree. */
async function memoryOf(count: number): Promise<number> {
  const before = memoryInUse();
  const catalogue = await buildCatalogue(generatedTree(count));
  const held = memoryInUse() - before;
  if (catalogue.entries.size !== count) throw new Error('The catalogue is incomplete.');
  return held / 1e6;
}

export async function* figures(): AsyncIterable<Figure> {
  if (existsSync(GAME)) {
    yield* await pageFigures();
    yield await searchFigure();
  }
  const memory = await memoryOf(ENTRIES);
  yield { name: `memory of ${ENTRIES} entries`, value: memory, unit: 'MB', atMost: 300 };
  yield growthFigure('catalogue: memory', memory / (await memoryOf(ENTRIES / 10)));
  yield await timeGrowth('catalogue', (scale) =>
    Promise.resolve(() => buildCatalogue(generatedTree(USUAL_ENTRIES * scale))),
  );
  yield await timeGrowth('search', (scale) => {
    const scope = { files: generatedTree(USUAL_ENTRIES * scale), request: { path: '' } };
    return Promise.resolve(() => search(scope, 'group7/'));
  });
}
