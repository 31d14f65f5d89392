import { quat, vec3 } from 'gl-matrix';
import { parentsFirst } from '../../../asset/model/hierarchy';
import type { Transform } from '../../../asset/model/transforms';
import type { Quat, Vec3 } from '../../../asset/model/vectors';
import { quatFromAngles } from '../../shared/idtech/conventions';
import type { Skeleton } from './read-skeletal';
import { BONE_POSES_OFFSET, BonePose, ROOT_POSITION_OFFSET } from './skeletal-layout';

const ANGLE_UNIT = (2 * Math.PI) / 65536;

export interface SkeletonFrame {
  skeleton: Skeleton;
  frame: number;
}

/** A bone's rotation, and the direction in which it lies from its parent, both in model space. */
function storedPose({ skeleton, frame }: SkeletonFrame, bone: number) {
  const at = frame * skeleton.frameSize + BONE_POSES_OFFSET + bone * BonePose.size;
  const angle = (index: number) => skeleton.frames.getInt16(at + index * 2, true);
  const rotation = quatFromAngles(angle(0), angle(1), angle(2), ANGLE_UNIT);
  quat.conjugate(rotation, rotation);
  const [pitch, yaw] = [angle(4) * ANGLE_UNIT, angle(5) * ANGLE_UNIT];
  const level = Math.cos(pitch);
  const direction: Vec3 = [level * Math.cos(yaw), level * Math.sin(yaw), -Math.sin(pitch)];
  return { rotation, direction };
}

function rootPosition({ skeleton, frame }: SkeletonFrame): Vec3 {
  const at = frame * skeleton.frameSize + ROOT_POSITION_OFFSET;
  return [0, 4, 8].map((offset) => skeleton.frames.getFloat32(at + offset, true)) as Vec3;
}

/** Each bone in model space. With `torso`, bones follow that frame as far as their weight says. */
export function bonePoses(legs: SkeletonFrame, torso?: SkeletonFrame): Transform[] {
  const { bones } = legs.skeleton;
  const root = rootPosition(legs);
  const poses = bones.map((): Transform => ({
    translation: [...root],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
  }));
  for (const bone of parentsFirst(bones)) {
    const { parent, parentDistance, torsoWeight } = bones[bone];
    const { rotation, direction } = storedPose(legs, bone);
    if (torso && torsoWeight > 0 && bone < torso.skeleton.bones.length) {
      const other = storedPose(torso, bone);
      quat.slerp(rotation, rotation, other.rotation, torsoWeight);
      vec3.normalize(direction, vec3.lerp(direction, direction, other.direction, torsoWeight));
    }
    poses[bone].rotation = rotation;
    if (parent in poses) {
      vec3.scaleAndAdd(
        poses[bone].translation,
        poses[parent].translation,
        direction,
        parentDistance,
      );
    }
  }
  return poses;
}

/** `pose` as seen from `parent`. Both are rigid. */
export function relativePose(pose: Transform, parent?: Transform): Transform {
  if (!parent) return pose;
  const rotation: Quat = [0, 0, 0, 1];
  const translation: Vec3 = [0, 0, 0];
  quat.conjugate(rotation, parent.rotation);
  vec3.subtract(translation, pose.translation, parent.translation);
  vec3.transformQuat(translation, translation, rotation);
  quat.multiply(rotation, rotation, pose.rotation);
  return { translation, rotation, scale: [1, 1, 1] };
}
