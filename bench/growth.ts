import { open, type Drop } from '../fixtures/open';
import { medianTime, memoryInUse, type Figure } from './suite';

/** Linear growth gives 10. The rest is room for caches and the collector. */
const MOST_GROWTH = 15;

const TIMED_RUNS = 15;
/** One small asset would be lost among what the engine itself allocates and frees. */
const KEPT_ASSETS = 8;

/** The memory includes the files, since assets go on using parts of them in place. */
async function costOf(drop: Drop) {
  const time = await medianTime(() => open(drop), TIMED_RUNS);
  const kept = [await open(drop)];
  const before = memoryInUse();
  for (let i = 0; i < KEPT_ASSETS; i++) kept.push(await open(drop));
  const held = (memoryInUse() - before) / KEPT_ASSETS;
  for (const { asset } of kept) if (asset.failure) throw new Error(asset.failure.message);
  return { time, memory: Object.values(drop).reduce((sum, file) => sum + file.length, held) };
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
