import { open, type Drop } from '../fixtures/open';
import { medianTime, memoryInUse, type Figure } from './suite';

/** Linear growth gives 10. The rest is room for caches and the collector. */
const MOST_GROWTH = 15;

async function costOf(drop: Drop) {
  const time = await medianTime(() => open(drop), 3);
  // The second of two is measured, so that freeing what earlier work left behind does not count.
  const kept = [await open(drop)];
  const before = memoryInUse();
  kept.push(await open(drop));
  const memory = memoryInUse() - before;
  for (const { asset } of kept) if (asset.failure) throw new Error(asset.failure.message);
  return { time, memory };
}

/** How time and memory grow from a drop of the usual size to one of ten times that. */
export async function* growth(
  what: string,
  makeDrop: (scale: number) => Drop,
): AsyncIterable<Figure> {
  const large = await costOf(makeDrop(10));
  const usual = await costOf(makeDrop(1));
  for (const cost of ['time', 'memory'] as const) {
    const name = `${what}: ${cost} at ten times the size`;
    yield { name, value: large[cost] / usual[cost], unit: '×', atMost: MOST_GROWTH };
  }
}
