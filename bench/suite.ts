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
}

/** What a file in `suites/` exports. One that needs the corpus gives nothing without it. */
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
