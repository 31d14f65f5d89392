import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { caseArguments, corpusCases } from '../../scripts/corpus';
import { inApp, longestTask, untilReady } from '../browser';
import type { Figure } from '../suite';

const LARGEST_CASES = 4;
const FILES_IN_TURN = 200;
const WARMING_FILES = 40;
const PLAYED_FRAMES = 200;
/** Code that runs once a frame takes this long to be optimised, and boxes its numbers until then. */
const WARMING_FRAMES = 1500;

function firstScreenBytes(): number {
  const scripts = readFileSync('dist/app/index.html', 'utf8').match(/assets\/[^"]+\.js/g) ?? [];
  return scripts.reduce(
    (sum, path) => sum + gzipSync(readFileSync(join('dist/app', path))).length,
    0,
  );
}

async function* openingTasks(): AsyncIterable<Figure> {
  const largest = corpusCases()
    .sort((a, b) => Number(b.expect.triangles ?? 0) - Number(a.expect.triangles ?? 0))
    .slice(0, LARGEST_CASES);
  for (const item of largest) {
    const value = await inApp(caseArguments(item), (page, url) =>
      longestTask(page, () => page.goto(url).then(() => untilReady(page))),
    );
    yield { name: `longest task, opening ${item.id}`, value, unit: 'ms', atMost: 50 };
  }
}

async function openSample(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await untilReady(page);
}

interface ProfileNode {
  selfSize: number;
  children: ProfileNode[];
}

const totalOf = ({ selfSize, children }: ProfileNode): number =>
  children.reduce((sum, child) => sum + totalOf(child), selfSize);

async function bytesPerFrame(page: Page, url: string): Promise<number> {
  // Software draws few pixels much sooner.
  await page.setViewportSize({ width: 800, height: 300 });
  await openSample(page, url);
  await page.keyboard.press('Space');
  const play = (frames: number) =>
    page.evaluate(`new Promise((done) => {
      let left = ${frames};
      requestAnimationFrame(function tick() { left-- > 0 ? requestAnimationFrame(tick) : done(); });
    })`);
  await play(WARMING_FRAMES);
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.startSampling', {
    samplingInterval: 64,
    includeObjectsCollectedByMinorGC: true,
    includeObjectsCollectedByMajorGC: true,
  });
  await play(PLAYED_FRAMES);
  return totalOf((await session.send('HeapProfiler.stopSampling')).profile.head) / PLAYED_FRAMES;
}

const COUNT_GPU_OBJECTS = `window.gpuObjects = 0;
for (const kind of ['Buffer', 'Texture', 'Program', 'VertexArray', 'Framebuffer']) {
  for (const [verb, change] of [['create', 1], ['delete', -1]]) {
    const original = WebGL2RenderingContext.prototype[verb + kind];
    WebGL2RenderingContext.prototype[verb + kind] = function (object) {
      window.gpuObjects += change;
      return original.call(this, object);
    };
  }
}`;

async function growthOverFiles(page: Page, url: string) {
  await page.addInitScript(COUNT_GPU_OBJECTS);
  await openSample(page, url);
  const session = await page.context().newCDPSession(page);
  const buffer = readFileSync('public/samples/robot.iqm');
  async function heldAfter(from: number, to: number) {
    for (let file = from; file < to; file++) {
      await page.setInputFiles('#file-picker', { name: `${file}.iqm`, mimeType: '', buffer });
      await page.getByRole('heading', { name: `${file}.iqm`, exact: true }).waitFor();
      await untilReady(page);
    }
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return {
      bytes: usedSize + backingStorageSize,
      objects: await page.evaluate<number>('gpuObjects'),
    };
  }
  const warm = await heldAfter(0, WARMING_FILES);
  const last = await heldAfter(WARMING_FILES, WARMING_FILES + FILES_IN_TURN);
  return { bytes: last.bytes - warm.bytes, objects: last.objects - warm.objects };
}

export async function* figures(): AsyncIterable<Figure> {
  yield {
    name: 'script of the first screen, gzipped',
    value: firstScreenBytes() / 1000,
    unit: 'kB',
    atMost: 150,
  };
  yield* openingTasks();
  yield {
    name: 'allocation in playback',
    value: await inApp([], bytesPerFrame),
    unit: 'bytes a frame',
    atMost: 0,
  };
  const { bytes, objects } = await inApp([], growthOverFiles);
  yield {
    name: `heap growth over ${FILES_IN_TURN} files`,
    value: bytes / 1e6,
    unit: 'MB',
    atMost: 2,
  };
  yield {
    name: `growth in GPU objects over ${FILES_IN_TURN} files`,
    value: objects,
    unit: 'objects',
    atMost: 0,
  };
}
