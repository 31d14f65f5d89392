import { mat4 } from 'gl-matrix';
import { parentsFirst } from '../../asset/hierarchy';
import type { MorphTarget, SceneNode, Skin } from '../../asset/model';
import { composeMatrix, identityMatrix } from '../../asset/transforms';
import { WeightTable } from '../shared/weight-table';
import { gatherRows } from '../shared/welding';
import type { MorphDriver } from './fbx-clips';
import type { FbxObject } from './fbx-objects';
import { childNumbers, childrenNamed, textOf, type FbxRecord } from './fbx-record';

export interface Skinning {
  skin: Skin;
  weights: WeightTable;
  /** Where each joint's node was, in world space, when the mesh was bound. */
  bindWorlds: Map<number, Float32Array>;
}

export interface BlendShape extends MorphDriver {
  name: string;
  record: FbxRecord;
}

function matrixOf(record: FbxRecord, name: string): Float32Array | undefined {
  const numbers = childNumbers(record, name);
  return numbers.length === 16 ? Float32Array.from(numbers) : undefined;
}

/** A cluster's `Transform` leads from the mesh's node to the bone; `geometric` leads to that node. */
export function readSkinning(
  owner: FbxObject,
  indexOf: Map<FbxObject, number>,
  geometric = identityMatrix(),
): Skinning | undefined {
  const clusters = owner.inputsOf('Deformer', 'Skin').at(0)?.inputsOf('Deformer', 'Cluster') ?? [];
  if (clusters.length === 0) return undefined;
  const weights = new WeightTable(Math.floor(childNumbers(owner.record, 'Vertices').length / 3));
  const bindWorlds = new Map<number, Float32Array>();
  const joints: number[] = [];
  const inverseBind = new Float32Array(clusters.length * 16);
  for (const cluster of clusters) {
    const node = indexOf.get(cluster.inputsOf('Model')[0]);
    if (node === undefined) continue;
    const joint = joints.push(node) - 1;
    const toBone = matrixOf(cluster.record, 'Transform') ?? identityMatrix();
    mat4.multiply(inverseBind.subarray(joint * 16, joint * 16 + 16), toBone, geometric);
    const world = matrixOf(cluster.record, 'TransformLink');
    if (world) bindWorlds.set(node, world);
    const amounts = childNumbers(cluster.record, 'Weights');
    childNumbers(cluster.record, 'Indexes').forEach((point, i) =>
      weights.add(point, joint, amounts[i]),
    );
  }
  return {
    skin: { joints, inverseBind: inverseBind.slice(0, joints.length * 16) },
    weights: weights.normalize(),
    bindWorlds,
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
    const local = identityMatrix();
    if (!mat4.invert(local, parent)) continue;
    mat4.multiply(local, local, bound);
    nodes[index].restMatrix = local;
    worlds[index] = bound;
  }
}

/** Of a channel's in-between shapes, the last is the full one. Version 6 keeps shapes in the model. */
export function blendShapesOf(owner: FbxObject): BlendShape[] {
  const channels = owner
    .inputsOf('Deformer', 'BlendShape')
    .flatMap((deformer) => deformer.inputsOf('Deformer', 'BlendShapeChannel'));
  const linked = channels.flatMap((object) => {
    const record = object.inputsOf('Geometry').at(-1)?.record;
    return record ? [{ name: object.name, object, property: 'DeformPercent', record }] : [];
  });
  const inline = childrenNamed(owner.record, 'Shape').map((record) => {
    const name = textOf(record.values[0]);
    return { name, object: owner, property: name, record };
  });
  return [...linked, ...inline];
}

/** A shape's offsets for the vertices at `points`, or nothing if it moves none of them. */
export function morphTarget(
  { record }: BlendShape,
  points: Uint32Array,
  morph: number,
): MorphTarget | undefined {
  const rowOfPoint = new Map<number, number>();
  childNumbers(record, 'Indexes').forEach((point, row) => rowOfPoint.set(point, row));
  const moved: number[] = [];
  points.forEach((point, vertex) => rowOfPoint.has(point) && moved.push(vertex));
  if (moved.length === 0) return undefined;
  const vertices = Uint32Array.from(moved);
  const rows = vertices.map((vertex) => rowOfPoint.get(points[vertex]) ?? 0);
  return { morph, vertices, positionDeltas: gatherRows(childNumbers(record, 'Vertices'), rows, 3) };
}
