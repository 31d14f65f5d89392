// Lets dialogs take pictures without loading the viewport's code.

export interface Shot {
  width: number;
  height: number;
  hasBackground: boolean;
  /** Moves the camera back or forth until every frame holds the whole model. */
  fitsModel: boolean;
}

/** One frame: how far the model has turned, in whole turns, and the clip's time if that changes. */
export interface Moment {
  turn: number;
  time?: number;
}

export interface ViewportCamera {
  /** The viewport's size in the screen's own pixels. */
  size(): { width: number; height: number };
  /** Draws each frame when it is asked for, so that none is lost however slow the machine is. */
  frames(shot: Shot, moments: Moment[]): AsyncGenerator<ImageData>;
}

let camera: ViewportCamera | undefined;

/** The result withdraws it. */
export function provideCamera(provided: ViewportCamera): () => void {
  camera = provided;
  return () => (camera = undefined);
}

export function viewportCamera(): ViewportCamera {
  if (!camera) throw new Error('There is no 3D view to take a picture of.');
  return camera;
}

/** The first frame alone. */
export async function takePicture(
  shot: Shot,
  moments: Moment[] = [{ turn: 0 }],
): Promise<ImageData> {
  for await (const frame of viewportCamera().frames(shot, moments)) return frame;
  throw new Error('There is no frame to draw.');
}

export function pngOf(picture: ImageData): Promise<Blob> {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext('2d')?.putImageData(picture, 0, 0);
  return canvas.convertToBlob();
}

export async function captureViewport(): Promise<Blob> {
  const shot = { ...viewportCamera().size(), hasBackground: true, fitsModel: false };
  return pngOf(await takePicture(shot));
}
