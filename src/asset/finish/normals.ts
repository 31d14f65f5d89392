import type { Vec3 } from '../model/vectors';
import { triangleCross } from '../pose/measure';
import { firstEqualRows } from './welding';

/** How far a squared length may be from 1, for a vector to need no scaling. */
const UNIT_TOLERANCE = 1e-4;

export function areUnitVectors(vectors: Float32Array): boolean {
  for (let i = 0; i + 2 < vectors.length; i += 3) {
    const x = vectors[i];
    const y = vectors[i + 1];
    const z = vectors[i + 2];
    if (!(Math.abs(x * x + y * y + z * z - 1) < UNIT_TOLERANCE)) return false;
  }
  return true;
}

/** Scales each vector to unit length in place. A zero vector becomes +Z. */
export function normalizeVectors(vectors: Float32Array): Float32Array {
  for (let i = 0; i < vectors.length; i += 3) {
    const x = vectors[i];
    const y = vectors[i + 1];
    const z = vectors[i + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    const usable = length > 0 && length < Infinity;
    vectors[i] = usable ? x / length : 0;
    vectors[i + 1] = usable ? y / length : 0;
    vectors[i + 2] = usable ? z / length : 1;
  }
  return vectors;
}

/**
 * Area-weighted normals for counter-clockwise triangles. Vertices share the normal of their entry
 * in `firsts`; by default, those at one place do, which smooths across UV seams.
 */
export function smoothNormals(
  points: Float32Array,
  indices: ArrayLike<number>,
  firsts: ArrayLike<number> = firstEqualRows(points, 3),
): Float32Array {
  const normals = new Float32Array(points.length);
  const cross: Vec3 = [0, 0, 0];
  for (let corner = 0; corner < indices.length; corner += 3) {
    triangleCross(points, indices, corner, cross);
    for (let k = 0; k < 3; k++) {
      const at = firsts[indices[corner + k]] * 3;
      for (let axis = 0; axis < 3; axis++) normals[at + axis] += cross[axis];
    }
  }
  for (let vertex = 0; vertex < firsts.length; vertex++) {
    const from = firsts[vertex] * 3;
    for (let axis = 0; axis < 3; axis++) normals[vertex * 3 + axis] = normals[from + axis];
  }
  return normalizeVectors(normals);
}
