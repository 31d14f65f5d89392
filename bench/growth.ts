import { open, type Drop } from '../fixtures/open';
import { median, medianTime, memoryHeldBy, type Figure } from './suite';

/** Linear growth gives 10. The rest is room for caches and the collector. */
const MAX_GROWTH = 15;
const ROUNDS = 7;

export function growthFigure(what: string, value: number): Figure {
  return { name: `${what} at ten times the size`, value, unit: '×', atMost: MAX_GROWTH };
}

/** It includes the files, since assets go on using parts of them in place. */
async function memoryOf(drop: Drop): Promise<number> {
  const { failure } = (await open(drop)).asset;
  if (failure) throw new Error(failure.message);
  const held = await memoryHeldBy(() => open(drop));
  return Object.values(drop).reduce((sum, file) => sum + file.length, held);
}

/** How time and memory grow from a drop of the usual size to one of ten times that. */
export async function* growth(
  what: string,
  makeDrop: (scale: number) => Drop,
): AsyncIterable<Figure> {
  const [usual, large] = [makeDrop(1), makeDrop(10)];
  yield await timeGrowth(what, (scale) => Promise.resolve(() => open(scale === 1 ? usual : large)));
  yield growthFigure(`${what}: memory`, (await memoryOf(large)) / (await memoryOf(usual)));
}

/** The same for the time of any work. `prepare` makes it ready for a scale, outside the timing. */
export async function timeGrowth(
  what: string,
  prepare: (scale: number) => Promise<() => unknown>,
): Promise<Figure> {
  const [usual, large] = [await prepare(1), await prepare(10)];
  // The two take turns, since the machine's speed drifts.
  const ratios: number[] = [];
  while (ratios.length < ROUNDS)
    ratios.push((await medianTime(large, 3)) / (await medianTime(usual, 3)));
  return growthFigure(`${what}: time`, median(ratios));
}
