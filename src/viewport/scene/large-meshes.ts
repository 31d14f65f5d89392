import type { RootState } from '@react-three/fiber';
import * as THREE from 'three';
import type { Mesh } from '../../asset/model/model';
import { boxLines } from '../../asset/model/shapes';
import { changesShape, transformPoints } from '../../asset/pose/deform';
import { Bounds } from '../../asset/pose/measure';
import type { Pose } from '../../asset/pose/pose';
import { placedByPose } from './mesh-object';
import type { Pacer } from './pacer';

/** Work on more corners than this would by itself make a long task. */
const CORNERS_AT_ONCE = 2 ** 20;
const UNSEEN = new THREE.MeshBasicMaterial({ visible: false });

export function isLargeAndRigid({ geometry }: Mesh): boolean {
  return (
    geometry.indices.length > CORNERS_AT_ONCE && !geometry.influences && !changesShape(geometry)
  );
}

/** Widens `bounds` to a rigid mesh's own box, which needs no posed copy of its vertices. */
export async function addRigidBounds(bounds: Bounds, mesh: Mesh, pose: Pose, pacer: Pacer) {
  const { positions, indices } = mesh.geometry;
  const own = new Bounds();
  for (let start = 0; start < indices.length; start += CORNERS_AT_ONCE) {
    own.addTriangles(positions, indices.subarray(start, start + CORNERS_AT_ONCE));
    await pacer.yieldIfDue();
  }
  const corners = Float32Array.from(boxLines(own.min, own.max));
  transformPoints(corners, pose.worldMatrices[mesh.node]);
  for (let at = 0; at < corners.length; at += 3) bounds.add(corners, at);
}

/**
 * Sends a large geometry to the GPU one attribute at a time. three uploads what a geometry has when
 * it is rendered, even with a material that draws nothing.
 */
export async function uploadInSteps(
  { gl, camera }: RootState,
  geometry: THREE.BufferGeometry,
  pacer: Pacer,
) {
  if ((geometry.index?.count ?? 0) <= CORNERS_AT_ONCE) return;
  const { attributes } = geometry;
  const carrier = placedByPose(new THREE.Mesh(geometry, UNSEEN));
  for (const [name, attribute] of Object.entries(attributes)) {
    await pacer.yieldIfDue();
    geometry.attributes = { [name]: attribute };
    gl.render(carrier, camera);
    geometry.attributes = attributes;
  }
}
