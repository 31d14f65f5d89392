import { mat4 } from 'gl-matrix';
import { parentsFirst } from '../../../asset/model/hierarchy';
import type { SceneNode } from '../../../asset/model/model';
import { composeMatrix, identityMatrix } from '../../../asset/model/transforms';

/** `world` in the space of `frame`. A frame that has no inverse counts as none. */
export function relativeTo(frame: Float32Array, world: Float32Array): Float32Array {
  const local = identityMatrix();
  mat4.invert(local, frame);
  mat4.multiply(local, local, world);
  return local;
}

/** Makes the bind pose the rest pose, where the nodes stand in another. */
export function restInBindPose(nodes: SceneNode[], bindWorlds: Map<number, Float32Array>): void {
  const worlds = nodes.map(composeMatrix);
  for (const index of parentsFirst(nodes)) {
    const parent = worlds[nodes[index].parent] ?? identityMatrix();
    const saved = mat4.multiply(worlds[index], parent, worlds[index]);
    const bound = bindWorlds.get(index);
    const agrees = (value: number, i: number) =>
      Math.abs(value - saved[i]) <= 1e-4 * (1 + Math.abs(value));
    if (!bound || bound.every(agrees) || mat4.determinant(parent) === 0) continue;
    nodes[index].restMatrix = relativeTo(parent, bound);
    worlds[index] = bound;
  }
}
