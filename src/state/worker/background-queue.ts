let queue: Promise<unknown> = Promise.resolve();

/**
 * Runs background work one piece at a time, so that the worker is never more than one picture away
 * from the user's next question. Work that is no longer wanted when its turn comes is skipped.
 */
export function enqueueInBackground<T>(
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T | undefined> {
  const result = queue.then(() => (signal.aborted ? undefined : work())).catch(() => undefined);
  queue = result;
  return result;
}
