import { viewNumbers } from '../../../binary/struct/number-arrays';
import type { DecodeContext } from '../../format';
import {
  checkCount,
  checkName,
  checkSurface,
  MAX_SURFACES,
} from '../../shared/idtech/engine-limits';
import type { FrameModel, FrameSurface } from './frame-model';
import { Md3Vertex, POSITION_SCALE } from './md3-layout';

export const MAX_FRAMES = 1024;
const MAX_STORED_COORDINATE = 32767;
export const POSITION_REACH = MAX_STORED_COORDINATE * POSITION_SCALE;

/** Exporters clamp a position that does not fit. Others let it wrap, which only the bounds show. */
function touchesRangeEnd({ frames }: FrameSurface): boolean {
  const words = viewNumbers('i16', frames.keys);
  for (let at = 0; at < words.length; at += Md3Vertex.size / 2) {
    const reach = Math.max(Math.abs(words[at]), Math.abs(words[at + 1]), Math.abs(words[at + 2]));
    if (reach >= MAX_STORED_COORDINATE) return true;
  }
  return false;
}

export function checkFrameModel(context: DecodeContext, file: FrameModel): void {
  const { surfaces, frameCount } = file;
  checkCount(
    context,
    'surface-limit',
    'header.surfaceCount',
    'surfaces',
    surfaces.length,
    MAX_SURFACES,
  );
  checkCount(context, 'frame-limit', 'header.frameCount', 'frames', frameCount, MAX_FRAMES);
  for (const surface of surfaces) {
    checkSurface(context, surface);
    checkName(context, surface.path, surface.shader);
  }
  const outlier = surfaces.find(touchesRangeEnd);
  if (outlier || file.reach > POSITION_REACH + 1) {
    const message = 'the model reaches beyond ±512 units, so its positions are clamped or wrapped';
    context.report('warning', 'position-range', message, { field: outlier?.path ?? 'frames' });
  }
}
