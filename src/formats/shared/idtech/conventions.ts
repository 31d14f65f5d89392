import type { Conventions } from '../../../asset/model/model';
import { quatFromEuler } from '../../../asset/model/transforms';
import type { Quat } from '../../../asset/model/vectors';

export const ID_TECH_CONVENTIONS: Conventions = {
  up: '+z',
  forward: '+x',
  handedness: 'right',
  winding: 'clockwise',
  uvOrigin: 'top',
  metresPerUnit: 0.0254,
};

/** Models state no rate. This is the usual one in the games' animation configs. */
export const ID_TECH_FPS = 20;

/** The rotation of an angle triple. Its columns are the forward, left and up axes. */
export function quatFromAngles(pitch: number, yaw: number, roll: number, unit: number): Quat {
  return quatFromEuler(roll * unit, pitch * unit, yaw * unit);
}
