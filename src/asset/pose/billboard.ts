import { mat4, quat, vec3, type ReadonlyMat4, type ReadonlyVec3 } from 'gl-matrix';
import type { Billboard } from '../model/model';

const toCamera = vec3.create();
const axis = vec3.create();
const from = vec3.create();
const to = vec3.create();
const normal = vec3.create();
const rotation = quat.create();
const turn = mat4.create();

const CAMERA_BACK: ReadonlyVec3 = [0, 0, 1];
const CAMERA_UP: ReadonlyVec3 = [0, 1, 0];

function directionIn(out: vec3, matrix: ReadonlyMat4, direction: ReadonlyVec3): vec3 {
  for (let c = 0; c < 3; c++) {
    out[c] = matrix[c] * direction[0] + matrix[4 + c] * direction[1] + matrix[8 + c] * direction[2];
  }
  return vec3.normalize(out, out);
}

/** Rotates `world` about its own origin, so that its place, scale and mirroring stay. */
function rotateInPlace(world: Float32Array): void {
  const x = world[12];
  const y = world[13];
  const z = world[14];
  mat4.multiply(world, mat4.fromQuat(turn, rotation), world);
  world[12] = x;
  world[13] = y;
  world[14] = z;
}

/** Turns about `hinge` until the node's `direction` is as near to `goal` as it can come. */
function swing(world: Float32Array, hinge: vec3, direction: ReadonlyVec3, goal: vec3): void {
  directionIn(from, world, direction);
  const sine = vec3.dot(hinge, vec3.cross(normal, from, goal));
  const cosine = vec3.dot(from, goal) - vec3.dot(from, hinge) * vec3.dot(goal, hinge);
  quat.setAxisAngle(rotation, hinge, Math.atan2(sine, cosine));
  rotateInPlace(world);
}

/** Turns a node's world matrix to the camera. `model` takes the file's space to the world. */
export function turnToCamera(
  world: Float32Array,
  { front, up, hinge }: Billboard,
  camera: ReadonlyMat4,
  model: ReadonlyMat4,
): void {
  directionIn(toCamera, camera, CAMERA_BACK);
  if (hinge) {
    directionIn(axis, hinge.space === 'model' ? model : world, hinge.axis);
    swing(world, axis, front, toCamera);
    return;
  }
  // A node that is scaled to nothing has no direction.
  if (!(vec3.squaredLength(directionIn(from, world, front)) > 0)) return;
  quat.rotationTo(rotation, from, toCamera);
  rotateInPlace(world);
  swing(world, toCamera, up, directionIn(to, camera, CAMERA_UP));
}
