import { mat3, mat4, quat, vec3, type ReadonlyMat4 } from 'gl-matrix';
import type { SceneNode } from './model';
import type { Quat, Vec3 } from './vectors';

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
  const { translation, rotation, scale } = transform;
  for (let c = 0; c < 3; c++) {
    out[at + c] = translation[c];
    out[at + 3 + c] = rotation[c];
    out[at + 7 + c] = scale[c];
  }
  out[at + 6] = rotation[3];
}

export function readTransform(values: Float32Array, at: number): Transform {
  return {
    translation: [values[at], values[at + 1], values[at + 2]],
    rotation: [values[at + 3], values[at + 4], values[at + 5], values[at + 6]],
    scale: [values[at + 7], values[at + 8], values[at + 9]],
  };
}

/** One view for each matrix of a packed array. */
export function matrixViews({ buffer, byteOffset, length }: Float32Array): Float32Array[] {
  const views: Float32Array[] = [];
  for (let at = 0; at + 16 <= length; at += 16) {
    views.push(new Float32Array(buffer, byteOffset + at * 4, 16));
  }
  return views;
}
