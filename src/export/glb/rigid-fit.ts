import { mat3, mat4, vec3 } from 'gl-matrix';

/** A point, where it should be, and how much that matters. */
export interface PointPair {
  from: vec3;
  to: vec3;
  weight: number;
}

const MAX_STEPS = 24;
const SETTLED_RADIANS = 1e-7;
/** Damping, so that a rotation that the points do not constrain, as on a line, stays at zero. */
const DAMPING = 1e-5;

/** gl-matrix's own are single precision, which is too coarse for sums over many points. */
export const origin = (): vec3 => [0, 0, 0];
export const identity = (): mat4 => mat4.identity(new Array<number>(16));

function centreOf(pairs: PointPair[], side: 'from' | 'to'): vec3 {
  const total = pairs.reduce((sum, { weight }) => sum + weight, 0);
  const centre = origin();
  for (const pair of pairs) vec3.scaleAndAdd(centre, centre, pair[side], pair.weight / total);
  return centre;
}

/** One Gauss-Newton step for centred points: an axis whose length is the angle. */
function turnTowards(pairs: PointPair[], rotation: mat4): vec3 {
  const inertia = new Array<number>(9).fill(0);
  const [torque, point, lever] = [origin(), origin(), origin()];
  for (const { from, to, weight } of pairs) {
    vec3.transformMat4(point, from, rotation);
    vec3.scaleAndAdd(torque, torque, vec3.cross(lever, point, to), weight);
    const squared = vec3.squaredLength(point) * (1 + DAMPING);
    for (let i = 0; i < 9; i++) {
      inertia[i] += weight * ((i % 4 === 0 ? squared : 0) - point[i % 3] * point[(i / 3) | 0]);
    }
  }
  return mat3.invert(inertia, inertia) ? vec3.transformMat3(torque, torque, inertia) : origin();
}

/** The least-squares rotation and translation from the points to their goals. */
export function fitRigidMotion(pairs: PointPair[]): mat4 {
  const [start, end] = [centreOf(pairs, 'from'), centreOf(pairs, 'to')];
  const centred = pairs.map(({ from, to, weight }) => ({
    from: vec3.subtract(origin(), from, start),
    to: vec3.subtract(origin(), to, end),
    weight,
  }));
  const motion = identity();
  for (let step = 0; step < MAX_STEPS; step++) {
    const axis = turnTowards(centred, motion);
    const angle = vec3.length(axis);
    if (!(angle > SETTLED_RADIANS && angle < Infinity)) break;
    const turn = identity();
    mat4.fromRotation(turn, Math.min(angle, 1), vec3.normalize(axis, axis));
    mat4.multiply(motion, turn, motion);
  }
  mat4.translate(motion, motion, vec3.negate(start, start));
  return mat4.multiply(motion, mat4.fromTranslation(identity(), end), motion);
}
