import { mat4 } from 'gl-matrix';
import { Vector3 } from 'three';
import type { Vec3 } from '../../asset/model/vectors';
import { triangleCross } from '../../asset/pose/measure';
import type { Pose } from '../../asset/pose/pose';
import { borrowPosedPositions } from '../scene/posed-bounds';

/** Flat things are small. A larger model is not worth another pass before its first frame. */
const MAX_CORNERS = 6000;
/** The least part of the area that must face one way for the model to count as flat. */
const FLATNESS = 0.7;

/** The side from which a flat model, such as a decal, can be seen. Others have none. */
export function facingOf(pose: Pose, meshes: readonly number[]): Vector3 | undefined {
  const sum = new Vector3();
  const normal = new Vector3();
  const cross: Vec3 = [0, 0, 0];
  let [area, corners] = [0, 0];
  for (const index of meshes) {
    const { geometry, node } = pose.model.meshes[index];
    if ((corners += geometry.indices.length) > MAX_CORNERS) return undefined;
    const points = borrowPosedPositions(pose, index);
    const side = Math.sign(mat4.determinant(pose.worldMatrices[node]));
    for (let corner = 0; corner < geometry.indices.length; corner += 3) {
      normal.fromArray(triangleCross(points, geometry.indices, corner, cross));
      sum.addScaledVector(normal, side);
      area += normal.length();
    }
  }
  return sum.length() > area * FLATNESS ? sum.normalize() : undefined;
}
