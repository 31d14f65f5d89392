import type { Axis } from '../../asset/model/model';

export type CameraCommand = 'frame-all' | 'frame-selection' | Axis;

const listeners = new Set<(command: CameraCommand) => void>();

/** Lets keys and buttons move the camera without loading the viewport's code. */
export function commandCamera(command: CameraCommand): void {
  for (const listener of listeners) listener(command);
}

export function onCameraCommand(listener: (command: CameraCommand) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
