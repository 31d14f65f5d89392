/** Something measured, with the bound that it should keep. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** Us beside a peer. The times are milliseconds; `ratio` is the peer's time over ours. */
export interface Comparison {
  name: string;
  ours: number;
  peer: number;
  ratio: number;
  atLeast: number;
  /** The ratio in the first round, while the engine is still compiling both sides. */
  coldRatio?: number;
}

/** What a file in `suites/` exports. What needs the corpus is left out without it. */
export interface Suite {
  figures?: () => AsyncIterable<Figure>;
  comparisons?: () => AsyncIterable<Comparison>;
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

/** Geometric means over files, so that no one file decides. */
export function compare(
  name: string,
  atLeast: number,
  files: { ours: number; peer: number }[],
): Comparison {
  const mean = (side: 'ours' | 'peer') =>
    Math.exp(files.reduce((sum, file) => sum + Math.log(file[side]), 0) / files.length);
  const [ours, peer] = [mean('ours'), mean('peer')];
  return { name, ours, peer, ratio: peer / ours, atLeast };
}

/** The same work on one file, as each side does it. */
export interface Contest {
  ours: () => unknown;
  peer: () => unknown;
}

/** V8 goes on optimising a decoder for some thousands of openings. */
const ROUNDS = 25;
const COUNTED_ROUNDS = 9;
const RUNS_IN_A_ROUND = 15;

/** Both sides go through all the files in rounds. A file's time is its median over the last ones. */
export async function compareInRounds(name: string, atLeast: number, contests: Contest[]) {
  const rounds: { ours: number; peer: number }[][] = [];
  while (rounds.length < ROUNDS) {
    const times = [];
    for (const contest of contests) {
      const peer = await medianTime(contest.peer, RUNS_IN_A_ROUND);
      times.push({ peer, ours: await medianTime(contest.ours, RUNS_IN_A_ROUND) });
    }
    rounds.push(times);
  }
  const counted = rounds.slice(-COUNTED_ROUNDS);
  const medians = contests.map((_, file) => ({
    ours: median(counted.map((times) => times[file].ours)),
    peer: median(counted.map((times) => times[file].peer)),
  }));
  return { ...compare(name, atLeast, medians), coldRatio: compare(name, atLeast, rounds[0]).ratio };
}
