import { posedPositions, transformPoints } from '../../asset/pose/deform';
import { addEffectBounds } from '../../asset/pose/effects/effect-bounds';
import { Bounds } from '../../asset/pose/measure';
import type { Pose } from '../../asset/pose/pose';

let scratch = new Float32Array(0);

/** A mesh's posed vertices, in a buffer that the next call reuses. */
export function borrowPosedPositions(pose: Pose, mesh: number): Float32Array {
  const { length } = pose.model.meshes[mesh].geometry.positions;
  if (scratch.length < length) scratch = new Float32Array(length);
  return posedPositions(pose.model.meshes[mesh], pose, scratch.subarray(0, length));
}

export function meshBounds(pose: Pose, meshes: readonly number[], bounds = new Bounds()): Bounds {
  for (const mesh of meshes) {
    bounds.addTriangles(borrowPosedPositions(pose, mesh), pose.model.meshes[mesh].geometry.indices);
  }
  return bounds;
}

export function helperBounds(
  pose: Pose,
  helpers: readonly number[],
  bounds = new Bounds(),
): Bounds {
  for (const index of helpers) {
    const { lines, node } = pose.model.helpers[index];
    const points = lines.slice();
    transformPoints(points, pose.worldMatrices[node]);
    for (let at = 0; at < points.length; at += 3) bounds.add(points, at);
  }
  return bounds;
}

/** The bounds of the drawn meshes and effects; failing those, of the bones, tags and helpers. */
export function sceneBounds(pose: Pose, ofMeshes: Bounds): Bounds {
  const bounds = addEffectBounds(pose, ofMeshes);
  if (!bounds.isEmpty) return bounds;
  pose.model.nodes.forEach(({ kind }, index) => {
    if (kind === 'bone' || kind === 'tag') bounds.add(pose.worldMatrices[index], 12);
  });
  return helperBounds(pose, [...pose.model.helpers.keys()], bounds);
}

/** Half the diagonal, and never 0. */
export function radiusOf(bounds: Bounds): number {
  return Math.hypot(...bounds.size) / 2 || 1;
}
