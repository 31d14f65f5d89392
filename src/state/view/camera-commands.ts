import type { Axis, Model } from '../../asset/model/model';
import type { View } from './view';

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

export function isFlying(model: Model | undefined, { flying }: Pick<View, 'flying'>): boolean {
  return flying ?? !!model?.isLevel;
}
