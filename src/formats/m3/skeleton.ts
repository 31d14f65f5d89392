import { mat4, quat, vec3 } from 'gl-matrix';
import { skinFromRestPose } from '../../asset/model/hierarchy';
import { createNode, type Billboard, type SceneNode, type Skin } from '../../asset/model/model';
import { multiplyAt } from '../../asset/model/packed-matrices';
import { matrixViews } from '../../asset/model/transforms';
import type { Quat, Vec3 } from '../../asset/model/vectors';
import type { RecordOf } from './container';
import { BillboardBone, Bone } from './layout/model';
import type { M3File } from './read-m3';

export type BoneTarget = 'translation' | 'rotation' | 'scale';

/** The animation id that drives one part of a bone's transform. */
export interface BoneChannel {
  id: number;
  target: BoneTarget;
  bone: number;
}

export interface Skeleton {
  bones: RecordOf<typeof Bone>[];
  nodes: SceneNode[];
  skin: Skin;
  channels: BoneChannel[];
}

/** The bones' initial values are often another pose, so rest comes from the bind matrices. */
function setBindPose(nodes: SceneNode[], inverseBind: Float32Array): void {
  const rests = matrixViews(new Float32Array(inverseBind));
  nodes.forEach((node, index) => {
    const rest = rests[index];
    if (!mat4.invert(rest, rest)) return;
    if (node.parent in nodes) multiplyAt(rest, 0, inverseBind, node.parent * 16, rest, 0);
    node.restMatrix = rest;
  });
}

function readSkin(file: M3File, nodes: SceneNode[]): Skin {
  const read = () => file.container.numbers(file.reference('inverseBinds'), 'f32', 16);
  const stored = file.context.attempt('the bind pose', read);
  if (!stored || stored.length < nodes.length * 16) return skinFromRestPose(nodes);
  const inverseBind = stored.subarray(0, nodes.length * 16);
  setBindPose(nodes, inverseBind);
  return { joints: nodes.map((_, index) => index), inverseBind };
}

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const FIRST_LOCAL_TYPE = 3;
const FULL_TYPE = 6;

function billboardOf(record: RecordOf<typeof BillboardBone>): Billboard {
  const correction = quat.invert(quat.create(), record.get('forward'));
  const inBone = (direction: Vec3) => vec3.transformQuat(direction, direction, correction) as Vec3;
  const type = record.get('type');
  const billboard: Billboard = { front: inBone([0, -1, 0]), up: inBone([0, 0, 1]) };
  if (type < FULL_TYPE) {
    billboard.hinge = { axis: AXES[type % 3], space: type < FIRST_LOCAL_TYPE ? 'model' : 'node' };
  }
  return billboard;
}

export function readSkeleton(file: M3File): Skeleton {
  const bones = file.list('bones', Bone);
  const channels: BoneChannel[] = [];
  const nodes = bones.map((record, bone) => {
    const initial = (target: BoneTarget) => {
      const value = record.get(target);
      channels.push({ id: value.id, target, bone });
      return value.initial;
    };
    return createNode(record.get('name'), 'bone', {
      parent: record.get('parent'),
      translation: initial('translation') as Vec3,
      rotation: initial('rotation') as Quat,
      scale: initial('scale') as Vec3,
      source: file.context.ref(record.path),
    });
  });
  for (const record of file.list('billboards', BillboardBone)) {
    const bone = record.get('bone');
    if (bone in nodes) nodes[bone].billboard = billboardOf(record);
  }
  return { bones, nodes, channels, skin: readSkin(file, nodes) };
}
