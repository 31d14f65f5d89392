import { mat4 } from 'gl-matrix';
import { parentsFirst } from '../../asset/hierarchy';
import type { SceneNode, Skin } from '../../asset/model';
import { composeMatrix, identityMatrix } from '../../asset/transforms';
import { WeightTable } from '../shared/weight-table';
import type { FbxObject } from './fbx-objects';
import { childNumbers, type FbxRecord } from './fbx-record';

export interface Skinning {
  skin: Skin;
  weights: WeightTable;
  /** Where each joint's node was, in world space, when the mesh was bound. */
  bindWorlds: Map<number, Float32Array>;
  /** Where the mesh's node was then. */
  boundAt: Float32Array;
}

function matrixOf(record: FbxRecord, name: string): Float32Array | undefined {
  const numbers = childNumbers(record, name);
  return numbers.length === 16 ? Float32Array.from(numbers) : undefined;
}

/** `world` in the space of `frame`. A frame that has no inverse counts as none. */
function relativeTo(frame: Float32Array, world: Float32Array): Float32Array {
  const local = identityMatrix();
  mat4.invert(local, frame);
  mat4.multiply(local, local, world);
  return local;
}

export function clustersOf(owner: FbxObject): FbxObject[] {
  return owner.inputsOf('Deformer', 'Skin').at(0)?.inputsOf('Deformer', 'Cluster') ?? [];
}

/**
 * A cluster's `Transform` leads from the mesh's node to the bone; `geometric` leads to that node.
 * One without matrices was bound where its nodes were saved.
 */
export function readSkinning(
  owner: FbxObject,
  indexOf: Map<FbxObject, number>,
  savedWorlds: { mesh: Float32Array; nodes: Float32Array[] },
  geometric = identityMatrix(),
): Skinning | undefined {
  const clusters = clustersOf(owner);
  if (clusters.length === 0) return undefined;
  const weights = new WeightTable(Math.floor(childNumbers(owner.record, 'Vertices').length / 3));
  const bindWorlds = new Map<number, Float32Array>();
  const boundAt = identityMatrix();
  const joints: number[] = [];
  const inverseBind = new Float32Array(clusters.length * 16);
  for (const cluster of clusters) {
    const node = indexOf.get(cluster.inputsOf('Model')[0]);
    if (node === undefined) continue;
    const joint = joints.push(node) - 1;
    const world = matrixOf(cluster.record, 'TransformLink');
    if (world) bindWorlds.set(node, world);
    const boneWorld = world ?? savedWorlds.nodes[node];
    const toBone = matrixOf(cluster.record, 'Transform') ?? relativeTo(boneWorld, savedWorlds.mesh);
    mat4.multiply(inverseBind.subarray(joint * 16, joint * 16 + 16), toBone, geometric);
    if (joint === 0) mat4.multiply(boundAt, boneWorld, toBone);
    const amounts = childNumbers(cluster.record, 'Weights');
    childNumbers(cluster.record, 'Indexes').forEach((point, i) =>
      weights.add(point, joint, amounts[i]),
    );
  }
  return {
    skin: { joints, inverseBind: inverseBind.slice(0, joints.length * 16) },
    weights: weights.normalize(),
    bindWorlds,
    boundAt,
  };
}

/** Makes the bind pose the rest pose, where the file was saved in another. */
export function restInBindPose(nodes: SceneNode[], bindWorlds: Map<number, Float32Array>): void {
  const worlds = nodes.map(composeMatrix);
  for (const index of parentsFirst(nodes)) {
    const parent = worlds[nodes[index].parent] ?? identityMatrix();
    const saved = mat4.multiply(worlds[index], parent, worlds[index]);
    const bound = bindWorlds.get(index);
    if (
      !bound ||
      bound.every((value, i) => Math.abs(value - saved[i]) <= 1e-4 * (1 + Math.abs(value)))
    )
      continue;
    if (mat4.determinant(parent) === 0) continue;
    nodes[index].restMatrix = relativeTo(parent, bound);
    worlds[index] = bound;
  }
}
