import { quat, vec3 } from 'gl-matrix';
import type { Transform } from '../../asset/model/transforms';
import type { Quat, Vec3 } from '../../asset/model/vectors';
import type { Properties } from './fbx-objects';

/** The axes in the order in which they turn, for each `RotationOrder`. */
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 0],
  [1, 0, 2],
  [2, 0, 1],
  [2, 1, 0],
];
const TURNS = [quat.rotateX, quat.rotateY, quat.rotateZ];

function eulerRotation(degrees: Vec3, order = ORDERS[0]): Quat {
  const rotation: Quat = [0, 0, 0, 1];
  for (let i = 2; i >= 0; i--)
    TURNS[order[i]](rotation, rotation, (degrees[order[i]] * Math.PI) / 180);
  return rotation;
}

/**
 * Gives a function from a model's three animatable values to its transform. Pivots, offsets and
 * the fixed rotations before and after all fold into one translation and one rotation.
 */
export function transformComposer(properties: Properties) {
  const isActive =
    properties.number('RotationActive', 1) !== 0 &&
    properties.number('RotationSpaceForLimitOnly', 0) === 0;
  const order = isActive ? ORDERS[properties.number('RotationOrder', 0)] : undefined;
  const [before, after] = ['PreRotation', 'PostRotation'].map((name) =>
    eulerRotation(isActive ? properties.vector(name) : [0, 0, 0]),
  );
  quat.conjugate(after, after);
  const [rotationOffset, rotationPivot, scalingOffset, scalingPivot] = [
    'RotationOffset',
    'RotationPivot',
    'ScalingOffset',
    'ScalingPivot',
  ].map((name) => properties.vector(name));

  return (position: Vec3, degrees: Vec3, scale: Vec3): Transform => {
    const rotation = eulerRotation(degrees, order);
    quat.multiply(rotation, quat.multiply(rotation, before, rotation), after);
    const translation = scale.map(
      (factor, c) => scalingOffset[c] + scalingPivot[c] * (1 - factor) - rotationPivot[c],
    ) as Vec3;
    vec3.transformQuat(translation, translation, rotation);
    for (let c = 0; c < 3; c++)
      translation[c] += position[c] + rotationOffset[c] + rotationPivot[c];
    return { translation, rotation, scale };
  };
}

/** What moves a model's geometry, but not its children. Most models have none. */
export function geometricTransform(properties: Properties): Transform | undefined {
  const translation = properties.vector('GeometricTranslation');
  const degrees = properties.vector('GeometricRotation');
  const scale = properties.vector('GeometricScaling', 1);
  const isIdentity =
    [...translation, ...degrees].every((value) => value === 0) &&
    scale.every((value) => value === 1);
  return isIdentity ? undefined : { translation, rotation: eulerRotation(degrees), scale };
}
