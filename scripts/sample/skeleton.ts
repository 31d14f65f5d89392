import type { Vec3 } from '../../src/asset/model/vectors';

// As IQM has it: X is forward, Y is left and Z is up.

export interface Joint {
  name: string;
  parent?: string;
  /** Its place in the bind pose, in which no joint is turned. */
  at: Vec3;
}

export const SIDES = [
  { suffix: 'L', side: 1 },
  { suffix: 'R', side: -1 },
];

export const JOINTS: Joint[] = [
  { name: 'hips', at: [0, 0, 0.62] },
  { name: 'chest', parent: 'hips', at: [0, 0, 0.76] },
  { name: 'head', parent: 'chest', at: [0, 0, 1.16] },
  { name: 'aerial', parent: 'head', at: [0, 0, 1.6] },
  { name: 'aerial_tip', parent: 'aerial', at: [0, 0, 1.72] },
  ...SIDES.flatMap(({ suffix, side }): Joint[] => [
    { name: `arm.${suffix}`, parent: 'chest', at: [0, side * 0.31, 1.02] },
    { name: `forearm.${suffix}`, parent: `arm.${suffix}`, at: [0, side * 0.31, 0.8] },
    { name: `hand.${suffix}`, parent: `forearm.${suffix}`, at: [0, side * 0.31, 0.6] },
    { name: `thigh.${suffix}`, parent: 'hips', at: [0, side * 0.12, 0.58] },
    { name: `shin.${suffix}`, parent: `thigh.${suffix}`, at: [0, side * 0.12, 0.36] },
    { name: `foot.${suffix}`, parent: `shin.${suffix}`, at: [0, side * 0.12, 0.14] },
  ]),
];

export function jointIndex(name: string | undefined): number {
  return JOINTS.findIndex((joint) => joint.name === name);
}

export function offsetFromParent({ at, parent }: Joint): Vec3 {
  const origin = parent === undefined ? [0, 0, 0] : JOINTS[jointIndex(parent)].at;
  return [at[0] - origin[0], at[1] - origin[1], at[2] - origin[2]];
}
