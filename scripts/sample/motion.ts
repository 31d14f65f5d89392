import type { IqmSpec, JointPose } from '../../fixtures/iqm';
import { quatFromEuler } from '../../src/asset/model/transforms';
import type { Vec3 } from '../../src/asset/model/vectors';
import { JOINTS, offsetFromParent, SIDES } from './skeleton';

const FPS = 30;
/** The length of a thigh, and of a shin. */
const LEG_PART = 0.22;

/** Radians about X, Y and Z for each joint that turns. */
type Turns = Partial<Record<string, Vec3>>;

const { sin, cos, max } = Math;

/** A leg swung forward by `swing` with the knee bent by `bend`, and the foot kept level. */
function leg(suffix: string, swing: number, bend: number): Turns {
  return {
    [`thigh.${suffix}`]: [0, -swing, 0],
    [`shin.${suffix}`]: [0, bend, 0],
    [`foot.${suffix}`]: [0, swing - bend, 0],
  };
}

function onBothSides(turnsOf: (suffix: string, side: number) => Turns): Turns {
  return Object.fromEntries(
    SIDES.flatMap(({ suffix, side }) => Object.entries(turnsOf(suffix, side))),
  );
}

function stand(phase: number): Turns {
  const crouch = 0.16 + 0.07 * sin(phase);
  return {
    chest: [0, 0.025 * sin(phase), 0],
    head: [0, 0.04 * sin(phase - 0.8), 0.3 * sin(phase)],
    aerial_tip: [0.15 * sin(phase - 1.2), 0, 0],
    ...onBothSides((suffix, side) => ({
      ...leg(suffix, crouch, 2 * crouch),
      [`arm.${suffix}`]: [side * (0.2 + 0.03 * sin(phase)), 0.1, 0],
      [`forearm.${suffix}`]: [0, -0.45, 0],
    })),
  };
}

function wave(phase: number): Turns {
  return {
    ...stand(phase),
    chest: [-0.07, 0, 0.08],
    head: [-0.1 + 0.05 * sin(phase), -0.05, 0.15],
    aerial: [0.12 * sin(2 * phase - 1), 0, 0],
    aerial_tip: [0.3 * sin(2 * phase - 2), 0, 0],
    'arm.R': [-1.75 + 0.1 * sin(2 * phase), 0, 0.25],
    'forearm.R': [-0.8 + 0.42 * sin(2 * phase - 0.6), 0, 0],
    'hand.R': [0.35 * sin(2 * phase - 1.4), 0, -1.2],
  };
}

function walk(phase: number): Turns {
  return {
    hips: [0, 0, -0.1 * sin(phase)],
    chest: [0.04 * cos(phase), 0.07, 0.22 * sin(phase)],
    head: [-0.04 * cos(phase), -0.05, -0.1 * sin(phase)],
    aerial: [0, 0.14 * sin(2 * phase), 0],
    aerial_tip: [0, 0.3 * sin(2 * phase - 1), 0],
    ...onBothSides((suffix, side) => {
      const [swing, lift] = [side * sin(phase), max(0, side * cos(phase))];
      return {
        ...leg(suffix, 0.1 + 0.5 * swing + 0.4 * lift, 0.2 + 1.05 * lift),
        [`arm.${suffix}`]: [side * 0.2, 0.6 * swing, 0],
        [`forearm.${suffix}`]: [0, -0.7 + 0.35 * swing, 0],
      };
    }),
  };
}

/** The hips sink until the longer leg reaches the ground. */
function poseOf(turns: Turns): JointPose[] {
  const reaches = SIDES.map(({ suffix }) => {
    const thigh = turns[`thigh.${suffix}`]?.[1] ?? 0;
    return LEG_PART * (cos(thigh) + cos(thigh + (turns[`shin.${suffix}`]?.[1] ?? 0)));
  });
  return JOINTS.map((joint) => {
    const translation = offsetFromParent(joint);
    if (!joint.parent) translation[2] += max(...reaches) - 2 * LEG_PART;
    return [...translation, ...quatFromEuler(...(turns[joint.name] ?? [0, 0, 0])), 1, 1, 1];
  });
}

export const BIND_POSE = poseOf({});

function loop(name: string, count: number, turnsAt: (phase: number) => Turns) {
  const frames = Array.from({ length: count }, (_, frame) =>
    poseOf(turnsAt((frame / count) * 2 * Math.PI)),
  );
  return { name, fps: FPS, loop: true, frames };
}

export const ANIMATIONS: IqmSpec['animations'] = [
  loop('wave', 48, wave),
  loop('walk', 32, walk),
  loop('idle', 90, stand),
];
