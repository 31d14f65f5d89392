const SLICE_MS = 50;

/** Runs `step` for each index, and now and then lets the worker answer other questions. */
export async function forEachPaced(count: number, step: (index: number) => void): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (let index = 0; index < count; index++) {
    step(index);
    if (index % 64 !== 0 || performance.now() < sliceEnd) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceEnd = performance.now() + SLICE_MS;
  }
}
