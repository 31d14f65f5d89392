import { mat4, vec3 } from 'gl-matrix';
import type { Vec3 } from '../../asset/model/vectors';
import type { NodeRef } from '../../binary/tree/tree-node';
import { numberAt, pointAt, type Block } from './blocks';
import { settingOf, type Section } from './parts';

/** A `[newanim]`: a turn about, or a slide along, one axis in the space of the meshes. */
export interface Motion {
  kind: 'turn' | 'slide';
  variable: string;
  /** Degrees or metres for each unit of the variable, and those that are added to the result. */
  factor: number;
  offset: number;
  origin: Vec3;
  axis: Vec3;
  source: NodeRef;
}

/** The text's Y and Z are the meshes' Z and Y. */
const ROTATIONS = new Map([
  ['rot_x', mat4.rotateX],
  ['rot_y', mat4.rotateZ],
  ['rot_z', mat4.rotateY],
]);

/** The frame that `origin_…` or `attach_…` commands build. */
export function frameOf(commands: Block[], pivot?: number[]): mat4 {
  const frame = mat4.create();
  for (const block of commands) {
    const command = block.keyword.replace(/^(origin|attach)_/, '');
    if (command === 'from_mesh' && pivot) {
      mat4.copy(frame, Float32Array.from(pivot));
    } else if (command === 'trans') {
      pointAt(block, 0).forEach((value, axis) => (frame[12 + axis] += value));
    } else {
      ROTATIONS.get(command)?.(frame, frame, (numberAt(block, 0) * Math.PI) / 180);
    }
  }
  return frame;
}

export function motionOf(animation: Section, pivot?: number[]): Motion | undefined {
  const drive = animation.settings.findLast(({ keyword }) => keyword.startsWith('anim_'));
  if (!drive?.values.at(0)) return undefined;
  const kind = drive.keyword === 'anim_rot' ? 'turn' : 'slide';
  const frame = frameOf(animation.settings, pivot);
  const axis: Vec3 = [frame[0], frame[1], frame[2]];
  if (kind === 'turn') {
    // A mirrored frame turns the other way.
    vec3.scale(axis, vec3.normalize(axis, axis), mat4.determinant(frame) < 0 ? -1 : 1);
  }
  const offset = settingOf(animation, 'offset');
  return {
    kind,
    axis,
    variable: drive.values[0],
    factor: numberAt(drive, 1),
    offset: offset ? numberAt(offset, 0) : 0,
    origin: [frame[12], frame[13], frame[14]],
    source: animation.head.source,
  };
}
