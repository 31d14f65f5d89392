import { LOOKS_DOWN_Z, type Camera } from '../../asset/model/model';
import { baseName } from '../../files/paths';
import { Camera as StoredCamera } from './layout/scene';
import type { M3File } from './read-m3';

export function readCameras(file: M3File): Camera[] {
  return file.list('cameras', StoredCamera).map((record) => ({
    ...LOOKS_DOWN_Z,
    name: record.get('name'),
    node: record.get('bone'),
    lens: {
      degrees: ((record.get('fieldOfView')?.initial ?? 0) * 180) / Math.PI,
      isVertical: record.get('isVertical') !== 0,
    },
    near: record.get('nearClip')?.initial,
  }));
}

/** Nothing in the format marks a portrait, but the game's own naming does. */
export function isPortrait({ context, model }: M3File): boolean {
  return [context.file.path, model.get('name')].some((path) => /portrait/i.test(baseName(path)));
}
