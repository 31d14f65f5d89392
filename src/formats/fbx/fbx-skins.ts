import { mat4 } from 'gl-matrix';
import type { Skin } from '../../asset/model/model';
import { identityMatrix } from '../../asset/model/transforms';
import { relativeTo } from '../shared/animation/bind-pose';
import { WeightTable } from '../shared/geometry/weight-table';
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
