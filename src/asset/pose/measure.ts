import { isInLod, vertexCount, type Mesh, type Model } from '../model/model';
import type { Vec3 } from '../model/vectors';
import { posedPositions } from './deform';
import type { Pose } from './pose';

export class Bounds {
  readonly min: Vec3 = [Infinity, Infinity, Infinity];
  readonly max: Vec3 = [-Infinity, -Infinity, -Infinity];

  get isEmpty(): boolean {
    return !(this.min[0] <= this.max[0]);
  }

  get size(): Vec3 {
    const { min, max } = this;
    return this.isEmpty ? [0, 0, 0] : [max[0] - min[0], max[1] - min[1], max[2] - min[2]];
  }

  get center(): Vec3 {
    const { min, max } = this;
    if (this.isEmpty) return [0, 0, 0];
    return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
  }

  /** Widens to the point at `at` in `points`. */
  add(points: ArrayLike<number>, at = 0): void {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[at + axis];
      if (value < this.min[axis]) this.min[axis] = value;
      if (value > this.max[axis]) this.max[axis] = value;
    }
  }

  /** Widens to the vertices that triangles use: files often hold others. */
  addTriangles(points: Float32Array, indices: ArrayLike<number>): void {
    for (let i = 0; i < indices.length; i++) this.add(points, indices[i] * 3);
  }
}

/** Writes the cross product of a triangle's edges, which is its normal times twice its area. */
export function triangleCross(
  points: Float32Array,
  indices: ArrayLike<number>,
  corner: number,
  out: Vec3,
): Vec3 {
  const a = indices[corner] * 3;
  const b = indices[corner + 1] * 3;
  const c = indices[corner + 2] * 3;
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  out[0] = uy * vz - uz * vy;
  out[1] = uz * vx - ux * vz;
  out[2] = ux * vy - uy * vx;
  return out;
}

/** The render surfaces of one level of detail, hidden or not; failing that, the other meshes. */
export function measuredMeshes(model: Model, lod = 0): Mesh[] {
  const meshes = model.meshes.filter((mesh) => isInLod(mesh, lod));
  const surfaces = meshes.filter((mesh) => !mesh.auxiliary);
  return surfaces.length > 0 ? surfaces : meshes;
}

export function countTriangles(meshes: readonly Mesh[]): number {
  return meshes.reduce((sum, mesh) => sum + mesh.geometry.indices.length / 3, 0);
}

export interface Measures {
  triangles: number;
  vertices: number;
  area: number;
  bounds: Bounds;
}

export function measure(pose: Pose, meshes = measuredMeshes(pose.model)): Measures {
  const bounds = new Bounds();
  const cross: Vec3 = [0, 0, 0];
  let area = 0;
  let vertices = 0;
  for (const mesh of meshes) {
    const { indices } = mesh.geometry;
    const points = posedPositions(mesh, pose);
    bounds.addTriangles(points, indices);
    vertices += vertexCount(mesh.geometry);
    for (let corner = 0; corner < indices.length; corner += 3) {
      triangleCross(points, indices, corner, cross);
      area += Math.sqrt(cross[0] ** 2 + cross[1] ** 2 + cross[2] ** 2) / 2;
    }
  }
  return { triangles: countTriangles(meshes), vertices, area, bounds };
}
