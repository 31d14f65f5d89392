import { homedir } from 'node:os';
import { join } from 'node:path';

/** OpenArena's `baseoa` folder. Figures that need it are left out where it is missing. */
export const GAME = process.env.OPENARENA ?? join(homedir(), '.cache/rigscope-games/baseoa');

/** Something measured, with the bound that it should keep. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** What a file in `suites/` exports. What needs the corpus is left out without it. */
export interface Suite {
  figures: () => AsyncIterable<Figure>;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median milliseconds of `work`, after one run that loads and warms its code. */
export async function medianTime(work: () => unknown, runs = 5): Promise<number> {
  await work();
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    await work();
    times.push(performance.now() - started);
  }
  return median(times);
}

/** The bytes of heap and buffers that are in use once garbage is collected. */
export function memoryInUse(): number {
  // Buffers are released only by the collection after the one that finds them dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** One small result would be lost among what the engine itself allocates and frees. */
const KEPT_RESULTS = 8;

/** The bytes that each result of `make` keeps in use. */
export async function memoryHeldBy(make: () => Promise<unknown>): Promise<number> {
  const kept = [await make()];
  const before = memoryInUse();
  while (kept.length <= KEPT_RESULTS) kept.push(await make());
  return (memoryInUse() - before) / (kept.length - 1);
}
