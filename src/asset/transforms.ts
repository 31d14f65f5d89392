import { mat3, mat4, quat, vec3, type ReadonlyMat4 } from 'gl-matrix';
import type { Quat, SceneNode, Vec3 } from './model';

export type Transform = Pick<SceneNode, 'translation' | 'rotation' | 'scale'>;

export function identityMatrix(): Float32Array {
  return mat4.identity(new Float32Array(16)) as Float32Array;
}

export function composeMatrix({ translation, rotation, scale }: Transform): Float32Array {
  const matrix = new Float32Array(16);
  mat4.fromRotationTranslationScale(matrix, rotation, translation, scale);
  return matrix;
}

/** Splits a column-major matrix. A mirror becomes a negative x scale, and shear is lost. */
export function decomposeMatrix(matrix: ReadonlyMat4): Transform {
  const scale: Vec3 = [1, 1, 1];
  mat4.getScaling(scale, matrix);
  if (mat4.determinant(matrix) < 0) scale[0] = -scale[0];

  const axes = mat3.fromMat4(mat3.create(), matrix);
  for (let i = 0; i < 9; i++) axes[i] /= scale[Math.floor(i / 3)] || 1;
  const rotation: Quat = [0, 0, 0, 1];
  quat.normalize(rotation, quat.fromMat3(rotation, axes));
  return { translation: [matrix[12], matrix[13], matrix[14]], rotation, scale };
}

/** The transform with these three axes, stored one after another, each taken at unit length. */
export function transformFromAxes(origin: ArrayLike<number>, axes: ArrayLike<number>): Transform {
  const matrix = identityMatrix();
  for (let column = 0; column < 3; column++) {
    const axis = vec3.fromValues(axes[column * 3], axes[column * 3 + 1], axes[column * 3 + 2]);
    if (vec3.length(axis) > 0) matrix.set(vec3.normalize(axis, axis), column * 4);
    matrix[12 + column] = origin[column];
  }
  return decomposeMatrix(matrix);
}

/** The unit quaternion with this x, y and z whose w is negative, as id Software stores them. */
export function quatWithNegativeW(x: number, y: number, z: number): Quat {
  return [x, y, z, -Math.sqrt(Math.max(0, 1 - x * x - y * y - z * z))];
}

/** Turns by radians about X first, then Y, then Z. */
export function quatFromEuler(x: number, y: number, z: number): Quat {
  const rotation: Quat = [0, 0, 0, 1];
  quat.rotateZ(rotation, rotation, z);
  quat.rotateY(rotation, rotation, y);
  quat.rotateX(rotation, rotation, x);
  return rotation;
}

/** Writes a transform as the ten numbers of a baked frame. */
export function writeTransform(out: Float32Array, at: number, transform: Transform): void {
  out.set(transform.translation, at);
  out.set(transform.rotation, at + 3);
  out.set(transform.scale, at + 7);
}

/** One view for each matrix of a packed array. */
export function matrixViews(matrices: Float32Array): Float32Array[] {
  return Array.from({ length: matrices.length / 16 }, (_, i) =>
    matrices.subarray(i * 16, i * 16 + 16),
  );
}
