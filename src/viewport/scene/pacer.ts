/** Lets the browser answer input before the next heavy step. */
export function nextTask(): Promise<void> {
  // Timers would wait 4 ms each, and a whole second in a tab that is not in front.
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** A step that begins at the end of a slice must still end within the 50 ms that users notice. */
const SLICE_MS = 12;

/** Cuts long work on the page into tasks. Short work goes through without a pause. */
export class Pacer {
  private sliceEnd = performance.now() + SLICE_MS;

  constructor(private readonly signal: AbortSignal) {}

  /** Await this between steps. It throws once the work is no longer wanted. */
  async yieldIfDue(): Promise<void> {
    if (performance.now() > this.sliceEnd) {
      await nextTask();
      this.sliceEnd = performance.now() + SLICE_MS;
    }
    this.signal.throwIfAborted();
  }
}
