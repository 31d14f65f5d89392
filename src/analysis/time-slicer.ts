const SLICE_MS = 50;

/** Lets timers and messages in during long work, which promises alone never do. */
export class TimeSlicer {
  private sliceEnd = performance.now() + SLICE_MS;

  async yieldIfDue(): Promise<void> {
    if (performance.now() < this.sliceEnd) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.sliceEnd = performance.now() + SLICE_MS;
  }
}
