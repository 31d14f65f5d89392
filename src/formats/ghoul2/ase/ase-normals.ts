import { triangleCross } from '../../../asset/pose/measure';
import type { Vec3 } from '../../../asset/model/model';
import { normalizeVectors } from '../../../asset/finish/normals';
import { pooledCopy, pooledFloats, pooledUint32s } from '../../../binary/pooled-arrays';
import type { AseMesh } from './ase-mesh';

/** A point with more kinds of face than this is no real one, and would take quadratic time. */
const MOST_GROUPS_AT_A_POINT = 64;

/** The sums of the faces' normals at each point, apart for each combination of smoothing groups. */
class PointSums {
  /** Each point has a chain of entries, which are numbered from 1. */
  private readonly firsts: Uint32Array;
  private readonly next = [0];
  private readonly groups = [0];
  private readonly sums: Float32Array;

  constructor(pointCount: number, cornerCount: number) {
    this.firsts = pooledUint32s(pointCount);
    this.sums = pooledFloats((cornerCount + 1) * 3);
  }

  add(point: number, groups: number, normal: Vec3): void {
    let entry = this.firsts[point];
    for (let seen = 0; entry !== 0 && this.groups[entry] !== groups; entry = this.next[entry]) {
      if (++seen === MOST_GROUPS_AT_A_POINT) return;
    }
    if (entry === 0) {
      this.next.push(this.firsts[point]);
      entry = this.firsts[point] = this.groups.push(groups) - 1;
    }
    for (let c = 0; c < 3; c++) this.sums[entry * 3 + c] += normal[c];
  }

  /** Adds to `out` the sums that have one of these groups. */
  collect(point: number, groups: number, out: Float32Array, at: number): void {
    for (let entry = this.firsts[point]; entry > 0; entry = this.next[entry]) {
      if ((this.groups[entry] & groups) === 0) continue;
      for (let c = 0; c < 3; c++) out[at + c] += this.sums[entry * 3 + c];
    }
  }
}

/** A normal for each corner, shared by the faces at its point that have a group in common. */
export function groupNormals({ points, corners, smoothing }: AseMesh): Float32Array {
  const normals = pooledFloats(corners.length * 3);
  const cross: Vec3 = [0, 0, 0];
  let sums: PointSums | undefined;
  for (let face = 0; face < smoothing.length; face++) {
    // A face with a point that does not exist has no normal.
    if (Number.isNaN(triangleCross(points, corners, face * 3, cross)[0])) continue;
    for (let corner = face * 3; corner < face * 3 + 3; corner++) {
      if (smoothing[face] === 0) {
        for (let c = 0; c < 3; c++) normals[corner * 3 + c] = cross[c];
      } else {
        sums ??= new PointSums(points.length / 3, corners.length);
        sums.add(corners[corner], smoothing[face] | 0, cross);
      }
    }
  }
  for (let corner = 0; sums && corner < corners.length; corner++) {
    sums.collect(corners[corner], smoothing[(corner / 3) | 0] | 0, normals, corner * 3);
  }
  return normalizeVectors(normals);
}

/** Exporters disagree on the space of stored normals, so they count only if they fit the faces. */
export function bestNormals(mesh: AseMesh): Float32Array {
  const computed = groupNormals(mesh);
  if (!mesh.normals) return computed;
  const stored = normalizeVectors(pooledCopy(mesh.normals));
  let agreement = 0;
  for (let i = 0; i < stored.length; i++) agreement += stored[i] * computed[i];
  return agreement > 0.75 * mesh.corners.length ? stored : computed;
}
