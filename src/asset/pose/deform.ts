import { mat4 } from 'gl-matrix';
import type { Geometry, Influences, Mesh, MorphTarget } from '../model/model';
import { addFrame, nearestFrame, type FrameAttribute } from '../model/vertex-frames';
import type { Pose } from './pose';

/** Whether the vertices change before any skinning. */
export function changesShape({ frames, morphTargets }: Geometry): boolean {
  return frames !== undefined || (morphTargets?.length ?? 0) > 0;
}

function addMorph(out: Float32Array, target: MorphTarget, deltas: Float32Array, weight: number) {
  const { vertices } = target;
  for (let i = 0; i < deltas.length; i += 3) {
    const at = vertices ? vertices[i / 3] * 3 : i;
    out[at] += deltas[i] * weight;
    out[at + 1] += deltas[i + 1] * weight;
    out[at + 2] += deltas[i + 2] * weight;
  }
}

/** Writes the positions or normals after vertex frames and morphs, in the mesh's own space. */
export function blendShape(
  mesh: Mesh,
  pose: Pose,
  attribute: FrameAttribute,
  out: Float32Array,
): void {
  const { frames, morphTargets, [attribute]: base } = mesh.geometry;
  if (frames) {
    const { vertexFrames } = pose;
    const at = mesh.node * 3;
    const blend = vertexFrames[at + 2];
    out.fill(0);
    addFrame(out, frames, nearestFrame(frames, vertexFrames[at]), attribute, 1 - blend);
    if (blend > 0)
      addFrame(out, frames, nearestFrame(frames, vertexFrames[at + 1]), attribute, blend);
  } else if (base) {
    out.set(base);
  }
  for (let i = 0; morphTargets && i < morphTargets.length; i++) {
    const target = morphTargets[i];
    const weight = pose.morphWeights[target.morph];
    const deltas = attribute === 'positions' ? target.positionDeltas : target.normalDeltas;
    if (weight !== 0 && deltas) addMorph(out, target, deltas, weight);
  }
}

/** Skins points in place, as the vertex shader does. */
export function skinPoints(points: Float32Array, influences: Influences, m: Float32Array): void {
  const { perVertex, joints, weights, offsets } = influences;
  const sources = offsets ?? points;
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let slot = vertex * perVertex; slot < (vertex + 1) * perVertex; slot++) {
      const weight = weights[slot];
      if (weight === 0) continue;
      const at = (offsets ? slot : vertex) * 3;
      const x = sources[at];
      const y = sources[at + 1];
      const z = sources[at + 2];
      const j = joints[slot] * 16;
      sumX += weight * (m[j] * x + m[j + 4] * y + m[j + 8] * z + m[j + 12]);
      sumY += weight * (m[j + 1] * x + m[j + 5] * y + m[j + 9] * z + m[j + 13]);
      sumZ += weight * (m[j + 2] * x + m[j + 6] * y + m[j + 10] * z + m[j + 14]);
    }
    points[vertex * 3] = sumX;
    points[vertex * 3 + 1] = sumY;
    points[vertex * 3 + 2] = sumZ;
  }
}

/** Transforms points in place by a column-major matrix. */
export function transformPoints(points: Float32Array, m: ArrayLike<number>): void {
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    points[i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    points[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    points[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
}

/** Where a mesh's vertices are in a pose, in world space. */
export function posedPositions(
  mesh: Mesh,
  pose: Pose,
  points = new Float32Array(mesh.geometry.positions.length),
): Float32Array {
  const { influences } = mesh.geometry;
  blendShape(mesh, pose, 'positions', points);
  if (influences && mesh.skin !== undefined) {
    skinPoints(points, influences, pose.skinMatrices[mesh.skin]);
  } else {
    transformPoints(points, pose.worldMatrices[mesh.node]);
  }
  return points;
}

/** Whether the pose mirrors a mesh, which turns its faces. For a skin, the first joint decides. */
export function isMirrored({ geometry, skin, node }: Mesh, pose: Pose): boolean {
  const at = (geometry.influences?.joints.at(0) ?? 0) * 16;
  const matrix =
    skin === undefined ? pose.worldMatrices[node] : pose.skinMatrices[skin].subarray(at, at + 16);
  return mat4.determinant(matrix) < 0;
}
