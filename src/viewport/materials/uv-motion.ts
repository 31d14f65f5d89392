import type { Texture } from 'three';
import type { UvMotion } from '../../asset/model/material';
import { FLIP_V } from './texture-library';

/** Places a texture as the pose's parameters say. `first` is where the material's own begin. */
export function moveTexture(
  texture: Texture,
  motion: UvMotion,
  values: Float32Array,
  first: number,
): void {
  const { matrix } = texture;
  const offset = (first + motion.offset) * 4;
  const tiling = (first + motion.tiling) * 4;
  const angle = values[(first + motion.angle) * 4 + 2];
  const { elements } = matrix.setUvTransform(0, 0, 1, 1, angle, 0.5, 0.5);
  const { columns = 1, rows = 1, frame } = motion.flipbook ?? {};
  const cell = frame === undefined ? 0 : Math.floor(values[(first + frame) * 4]) % (columns * rows);
  for (let axis = 0; axis < 2; axis++) {
    const cells = axis === 0 ? columns : rows;
    const scale = (values[tiling + axis] || 1) / cells;
    for (let column = 0; column < 3; column++) elements[column * 3 + axis] *= scale;
    elements[6 + axis] +=
      (values[offset + axis] + (axis === 0 ? cell % columns : Math.floor(cell / columns))) / cells;
  }
  if (texture.userData.bottomUp) matrix.premultiply(FLIP_V);
}
