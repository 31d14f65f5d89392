import { mat4, quat, vec3, type ReadonlyMat4 } from 'gl-matrix';
import { composeMatrix, decomposeMatrix, type Transform } from '../../asset/model/transforms';
import type { Quat } from '../../asset/model/vectors';
import { identity } from './rigid-fit';

const SHEAR_TOLERANCE = 1e-4;
const SWEEPS = 8;

export function isSheared(matrix: Float32Array): boolean {
  const parts = decomposeMatrix(matrix);
  const allowed = Math.max(...parts.scale.map(Math.abs)) * SHEAR_TOLERANCE;
  return composeMatrix(parts).some((value, i) => Math.abs(value - matrix[i]) > allowed);
}

/**
 * Two transforms without shear whose product is the matrix. This is Jacobi's method for singular
 * values: it turns pairs of the matrix's columns until all are at right angles.
 */
export function splitShear(matrix: ReadonlyMat4): { outer: Transform; inner: Transform } {
  const upright: mat4 = [...matrix];
  const turn: Quat = [0, 0, 0, 1];
  const column = (axis: number) => [0, 1, 2].map((row) => upright[(axis % 3) * 4 + row]);
  for (let step = 0; step < SWEEPS * 3; step++) {
    const [first, second] = [column(step + 1), column(step + 2)];
    const spread = vec3.squaredLength(first) - vec3.squaredLength(second);
    const angle = Math.atan((2 * vec3.dot(first, second)) / spread) / 2 || 0;
    const rotation = quat.setAxisAngle([0, 0, 0, 1], [0, 0, 0].with(step % 3, 1), angle);
    mat4.multiply(upright, upright, mat4.fromQuat(identity(), rotation));
    quat.multiply(turn, turn, rotation);
  }
  quat.conjugate(turn, turn);
  return {
    outer: decomposeMatrix(upright),
    inner: { translation: [0, 0, 0], rotation: turn, scale: [1, 1, 1] },
  };
}
