import { triangleCross } from '../../../asset/measure';
import type { Vec3 } from '../../../asset/model';
import { normalizeVectors } from '../../../asset/normals';
import type { AseMesh } from './ase-mesh';

/** A point with more kinds of face than this is no real one, and would take quadratic time. */
const MOST_GROUPS_AT_A_POINT = 64;

/** A normal for each corner, shared by the faces at its point that have a group in common. */
export function groupNormals({ points, corners, smoothing }: AseMesh): Float32Array {
  const normals = new Float32Array(corners.length * 3);
  const sumsAtPoints = new Map<number, Map<number, Vec3>>();
  const cross: Vec3 = [0, 0, 0];
  corners.forEach((point, corner) => {
    const groups = smoothing[Math.floor(corner / 3)];
    if (corner % 3 === 0) triangleCross(points, corners, corner, cross);
    normals.set(cross, corner * 3);
    if (groups === 0) return;
    const sums = sumsAtPoints.get(point) ?? new Map<number, Vec3>();
    const [x, y, z] = sums.get(groups) ?? [0, 0, 0];
    sumsAtPoints.set(point, sums.set(groups, [x + cross[0], y + cross[1], z + cross[2]]));
  });
  corners.forEach((point, corner) => {
    const groups = smoothing[Math.floor(corner / 3)];
    const sums = sumsAtPoints.get(point);
    if (groups === 0 || !sums || sums.size > MOST_GROUPS_AT_A_POINT) return;
    normals.fill(0, corner * 3, corner * 3 + 3);
    for (const [others, sum] of sums) {
      for (let c = 0; others & groups && c < 3; c++) normals[corner * 3 + c] += sum[c];
    }
  });
  return normalizeVectors(normals);
}

/** Exporters disagree on the space of stored normals, so they count only if they fit the faces. */
export function bestNormals(mesh: AseMesh): Float32Array {
  const computed = groupNormals(mesh);
  if (!mesh.normals) return computed;
  const stored = normalizeVectors(mesh.normals.slice());
  let agreement = 0;
  for (let i = 0; i < stored.length; i++) agreement += stored[i] * computed[i];
  return agreement > 0.75 * mesh.corners.length ? stored : computed;
}
