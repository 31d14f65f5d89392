import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { writeIqm } from '../../fixtures/iqm';
import { inApp, longestTask, untilReady } from '../browser';
import type { Figure } from '../suite';

const ROWS = 1_000_000;
const HEX_BYTES = 2 ** 30;
const JUMPS = 20;

async function scrollToEnd(page: Page, list: Locator, lastRow: Locator): Promise<number> {
  return longestTask(page, async () => {
    for (let jump = 1; jump <= JUMPS; jump++) {
      await list.evaluate(
        (element, part) => element.scrollTo(0, element.scrollHeight * part),
        jump / JUMPS,
      );
      await page.waitForTimeout(60);
    }
    await lastRow.waitFor();
  });
}

async function scrollArray(page: Page, url: string) {
  await page.goto(`${url}&field=vertices.position[0]`);
  await untilReady(page);
  const tree = page.getByRole('tree', { name: 'Fields' });
  const array = await scrollToEnd(page, tree, tree.getByText(String(ROWS - 1), { exact: true }));
  await tree.evaluate((element) => element.scrollTo(0, 0));
  await tree.getByText('position', { exact: true }).click();
  await page.getByRole('button', { name: 'Open as a table' }).click();
  const grid = page.getByRole('grid');
  return [
    array,
    await scrollToEnd(page, grid, grid.getByRole('rowheader', { name: String(ROWS - 1) })),
  ];
}

async function scrollBytes(page: Page, url: string) {
  await page.goto(url);
  await untilReady(page);
  const last = page.locator(`.hex-bytes [data-offset="${HEX_BYTES - 1}"]`);
  return scrollToEnd(page, page.getByRole('region', { name: 'Bytes' }), last);
}

export async function* figures(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), 'rigscope-'));
  const [model, blank] = [join(folder, 'long.iqm'), join(folder, 'blank.bin')];
  const values = Array.from({ length: ROWS * 3 }, (_, i) => i % 977);
  writeFileSync(
    model,
    writeIqm({ arrays: [{ type: 'position', format: 'f32', size: 3, values }] }),
  );
  writeFileSync(blank, Uint8Array.of(0, 1, 2));
  truncateSync(blank, HEX_BYTES);
  try {
    const [array, table] = await inApp([model], scrollArray);
    const limit = { unit: 'ms', atMost: 50 };
    yield { name: 'longest task, scrolling an array of a million rows', value: array, ...limit };
    yield { name: 'longest task, scrolling a table of a million rows', value: table, ...limit };
    yield {
      name: 'longest task, scrolling 1 GiB of bytes',
      value: await inApp([blank], scrollBytes),
      ...limit,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
