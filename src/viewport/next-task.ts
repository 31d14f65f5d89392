/** Lets the browser answer input before the next heavy step. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
