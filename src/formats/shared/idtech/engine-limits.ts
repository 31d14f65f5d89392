import { POSITION_SCALE } from '../../../asset/model/vertex-frames';
import { viewNumbers } from '../../../binary/struct/number-arrays';
import type { DecodeContext } from '../../format';
import type { FrameModel, FrameSurface } from '../../idtech3/vertex/frame-model';

export const MOST_SURFACES = 32;
const MOST_FRAMES = 1024;
const MOST_VERTICES = 1000;
const MOST_TRIANGLES = 2000;
/** A name's field has 64 bytes, and the engines need one of them for the NUL. */
const LONGEST_NAME = 63;
const LARGEST_STORED = 32767;
const POSITION_REACH = LARGEST_STORED * POSITION_SCALE;

export function checkCount(
  context: DecodeContext,
  code: string,
  field: string,
  what: string,
  count: number,
  limit: number,
): void {
  if (count <= limit) return;
  context.report('warning', code, `${count} ${what}, but the engine allows ${limit}`, { field });
}

export function checkName(context: DecodeContext, field: string, name: string): void {
  checkCount(context, 'name-length', field, `characters in "${name}"`, name.length, LONGEST_NAME);
}

export function checkSurface(
  context: DecodeContext,
  { name, path, uvs, indices }: Pick<FrameSurface, 'name' | 'path' | 'uvs' | 'indices'>,
): void {
  checkCount(context, 'vertex-limit', path, `vertices in "${name}"`, uvs.length / 2, MOST_VERTICES);
  const triangles = indices.length / 3;
  checkCount(context, 'triangle-limit', path, `triangles in "${name}"`, triangles, MOST_TRIANGLES);
  checkName(context, path, name);
}

/** Exporters clamp a position that does not fit. Others let it wrap, which only the bounds show. */
function touchesRangeEnd({ frames: { keys } }: FrameSurface): boolean {
  // Each vertex is a word with x and y, and one with z and the normal.
  const words = viewNumbers('i32', keys);
  // Adding a quarter of the range sets the top bit of each number that is over halfway out.
  let xy = 0;
  let z = 0;
  for (let at = 1; at < words.length; at += 2) {
    xy |= words[at - 1] + 0x40004000;
    z |= words[at] + 0x4000;
  }
  if ((xy & 0x80008000) === 0 && (z & 0x8000) === 0) return false;
  const numbers = viewNumbers('i16', keys);
  for (let at = 0; at < numbers.length; at += 4) {
    const reach = Math.max(
      Math.abs(numbers[at]),
      Math.abs(numbers[at + 1]),
      Math.abs(numbers[at + 2]),
    );
    if (reach >= LARGEST_STORED) return true;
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
    MOST_SURFACES,
  );
  checkCount(context, 'frame-limit', 'header.frameCount', 'frames', frameCount, MOST_FRAMES);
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
