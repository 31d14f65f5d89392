import { normalizeVectors } from '../../../asset/finish/normals';
import { gatherRows } from '../../../asset/finish/welding';
import type { Vec3 } from '../../../asset/model/vectors';
import { triangleCross } from '../../../asset/pose/measure';

/** Bounds the work at a point that very many faces share, which would take quadratic time. */
const MAX_COMPARED_CORNERS = 64;

/** For each counter-clockwise triangle, its normal times twice its area. */
export function faceNormals(points: Float32Array, triangles: ArrayLike<number>): Float32Array {
  const normals = new Float32Array(triangles.length);
  const cross: Vec3 = [0, 0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    triangleCross(points, triangles, at, cross);
    // A face that names a point that does not exist has no normal.
    if (!Number.isNaN(cross[0])) normals.set(cross, at);
  }
  return normals;
}

/**
 * Solves smoothing groups. `places` has the point of each corner, and `joins` tells whether two
 * corners at one point are smoothed together. Joining is transitive, as it is in modelling tools.
 * It gives each corner its normal, and the one corner that stands for all that share that normal.
 */
export function smoothCorners(
  perFace: Float32Array,
  places: ArrayLike<number>,
  placeCount: number,
  joins: (a: number, b: number) => boolean,
): { normals: Float32Array; groups: Uint32Array } {
  const groups = new Uint32Array(places.length).map((_, corner) => corner);
  const groupOf = (corner: number): number => {
    while (groups[corner] !== corner) corner = groups[corner] = groups[groups[corner]];
    return corner;
  };
  // The corners at each point form a linked list, the latest first.
  const latest = new Int32Array(placeCount).fill(-1);
  const earlier = new Int32Array(places.length);
  for (let corner = 0; corner < places.length; corner++) {
    if (places[corner] >= placeCount) continue;
    let other = (earlier[corner] = latest[places[corner]]);
    for (let compared = 0; other >= 0 && compared < MAX_COMPARED_CORNERS; compared++) {
      if (joins(corner, other)) groups[groupOf(corner)] = groupOf(other);
      other = earlier[other];
    }
    latest[places[corner]] = corner;
  }

  const sums = new Float32Array(places.length * 3);
  for (let corner = 0; corner < places.length; corner++) {
    const group = (groups[corner] = groupOf(corner));
    for (let c = 0; c < 3; c++) sums[group * 3 + c] += perFace[corner - (corner % 3) + c];
  }
  return { normals: normalizeVectors(gatherRows(sums, groups, 3)), groups };
}

/** Corner normals by 3ds Max's rule: faces are smoothed together if their masks share a bit. */
export function smoothingGroupNormals(
  points: Float32Array,
  corners: ArrayLike<number>,
  masks: ArrayLike<number>,
): Float32Array {
  const joins = (a: number, b: number) =>
    (masks[Math.floor(a / 3)] & masks[Math.floor(b / 3)]) !== 0;
  return smoothCorners(faceNormals(points, corners), corners, points.length / 3, joins).normals;
}
