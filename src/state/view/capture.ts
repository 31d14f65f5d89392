type Capture = () => Promise<Blob>;

let capture: Capture | undefined;

/** Lets buttons take a picture without loading the viewport's code. The result withdraws it. */
export function provideCapture(provided: Capture): () => void {
  capture = provided;
  return () => (capture = undefined);
}

export function captureViewport(): Promise<Blob> {
  return capture?.() ?? Promise.reject(new Error('There is no 3D view to take a picture of.'));
}
