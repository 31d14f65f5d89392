import * as THREE from 'three';
import { basisMatrix } from '../../asset/model/conventions';
import type { Camera, Model } from '../../asset/model/model';
import type { Vec3 } from '../../asset/model/vectors';
import type { Pose } from '../../asset/pose/pose';
import type { CameraState, View } from '../../state/view/view';
import type { CameraRig } from './camera-rig';

/** In a level, the point to orbit lies this far ahead. */
const LEVEL_TARGET_METRES = 5;

const world = new THREE.Matrix4();
const turn = new THREE.Matrix4();
const forward = new THREE.Vector3();
const up = new THREE.Vector3();
const offset = new THREE.Vector3();

function targetDistance(rig: CameraRig, model: Model, camera: Camera): number {
  if (camera.parallelHeight) return camera.parallelHeight / 2 / rig.halfTangent;
  if (model.isLevel) return LEVEL_TARGET_METRES / model.conventions.metresPerUnit;
  const toCentre = offset.subVectors(rig.centre, rig.perspective.position).dot(forward);
  return Math.max(toCentre, rig.radius / 10);
}

/** Puts the rig where one of the file's cameras is in this pose, with its roll. */
export function lookThrough(rig: CameraRig, camera: Camera, pose: Pose): void {
  const { position, quaternion } = rig.perspective;
  position.setFromMatrixPosition(world.fromArray(pose.worldMatrices[camera.node]));
  forward.set(...camera.forward).transformDirection(world);
  up.set(...camera.up).transformDirection(world);
  if (camera.target !== undefined) {
    forward.fromArray(pose.worldMatrices[camera.target], 12).sub(position).normalize();
    up.copy(rig.perspective.up);
  }
  // A node that is scaled to nothing has no direction.
  if (forward.lengthSq() === 0) forward.set(0, 0, -1);
  rig.target.copy(position).addScaledVector(forward, targetDistance(rig, pose.model, camera));
  quaternion.setFromRotationMatrix(turn.lookAt(position, rig.target, up));
  rig.isStale = true;
}

/** The camera for a link's `eye` and `look`. What it leaves out comes from `framed`. */
export function aimedCamera(model: Model, { eye, look }: View, framed: CameraState): CameraState {
  const basis = new THREE.Matrix4().fromArray(basisMatrix(model.conventions));
  const inViewer = (point?: Vec3) =>
    point && new THREE.Vector3(...point).applyMatrix4(basis).toArray();
  const position = inViewer(eye) ?? framed.position;
  const target = inViewer(look) ?? framed.target;
  return position.join() === target.join() ? framed : { position, target };
}
