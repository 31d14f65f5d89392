import * as THREE from 'three';
import type { Vec3 } from '../../asset/model/vectors';
import { isMirrored } from '../../asset/pose/deform';
import type { Pose } from '../../asset/pose/pose';
import { helperOverlayId } from '../../state/view/overlays';
import type { Picked } from '../../state/view/part-at-field';
import { boneLinks } from '../overlays/skeleton-overlay';
import type { ModelScene } from './model-scene';
import { borrowPosedPositions, helperBounds } from './posed-bounds';

export interface Screen {
  camera: THREE.Camera;
  width: number;
  height: number;
}

const JOINT_REACH_PIXELS = 9;
const BONE_REACH_PIXELS = 5;
const POINT_REACH_PIXELS = 5;
const SNAP_PIXELS = 8;

export interface Hit extends Picked {
  /** In the world: the point under the pointer, or a vertex or joint close by. */
  point: Vec3;
}

/** Writes where a world point shows, in pixels, and tells whether it is in front of the camera. */
export function toPixels(
  screen: Screen,
  points: ArrayLike<number>,
  at: number,
  out: THREE.Vector3,
) {
  out.fromArray(points, at).project(screen.camera);
  const isInFront = Math.abs(out.z) <= 1;
  out.set(((out.x + 1) / 2) * screen.width, ((1 - out.y) / 2) * screen.height, 0);
  return isInFront;
}

/** Bones and tags are drawn through the model, so they are picked on the screen, not in depth. */
function pickNode(scene: ModelScene, pose: Pose, screen: Screen, pointer: THREE.Vector3) {
  const { model, overlays } = scene;
  const places = pose.worldMatrices.map((matrix) => {
    const place = new THREE.Vector3();
    return toPixels(screen, matrix, 12, place) ? place : undefined;
  });
  let nearest = { node: -1, distance: JOINT_REACH_PIXELS };
  model.nodes.forEach(({ kind }, node) => {
    const isShown =
      (kind === 'bone' && overlays.has('skeleton')) || (kind === 'tag' && overlays.has('tags'));
    const distance = isShown ? (places[node]?.distanceTo(pointer) ?? Infinity) : Infinity;
    if (distance <= nearest.distance) nearest = { node, distance };
  });
  if (nearest.node >= 0 || !overlays.has('skeleton')) return nearest.node;

  nearest.distance = BONE_REACH_PIXELS;
  for (const { from, to } of boneLinks(model)) {
    const [start, end] = [places[from], places[to]];
    const closest =
      start &&
      end &&
      new THREE.Line3(start, end).closestPointToPoint(pointer, true, new THREE.Vector3());
    const distance = closest?.distanceTo(pointer) ?? Infinity;
    if (distance < nearest.distance) nearest = { node: from, distance };
  }
  return nearest.node;
}

function snapped(screen: Screen, point: Vec3, vertex: Vec3): Vec3 {
  const [a, b] = [new THREE.Vector3(), new THREE.Vector3()];
  toPixels(screen, point, 0, a);
  toPixels(screen, vertex, 0, b);
  return a.distanceTo(b) <= SNAP_PIXELS ? vertex : point;
}

function pickMesh(scene: ModelScene, pose: Pose, screen: Screen, ray: THREE.Ray): Hit | undefined {
  const corners = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Vector3()] as const;
  const hit = new THREE.Vector3();
  let nearest: { pick?: Hit; distance: number } = { distance: Infinity };
  for (const index of scene.drawnMeshes) {
    if (!pose.meshVisible[index]) continue;
    const mesh = scene.model.meshes[index];
    const { indices } = mesh.geometry;
    const culls = !scene.showsBackFaces(index);
    const [first, second, third] = isMirrored(mesh, pose) ? corners.toReversed() : corners;
    const points = borrowPosedPositions(pose, index);
    for (let at = 0; at < indices.length; at += 3) {
      for (let k = 0; k < 3; k++) corners[k].fromArray(points, indices[at + k] * 3);
      if (!ray.intersectTriangle(first, second, third, culls, hit)) continue;
      const distance = hit.distanceTo(ray.origin);
      if (distance >= nearest.distance) continue;
      const gaps = corners.map((corner) => corner.distanceTo(hit));
      const corner = gaps.indexOf(Math.min(...gaps));
      const point = snapped(screen, hit.toArray(), corners[corner].toArray());
      const vertex = indices[at + corner];
      nearest = {
        distance,
        pick: { part: { kind: 'mesh', index }, triangle: at / 3, vertex, point },
      };
    }
  }
  return nearest.pick;
}

/** Of the points of clouds that lie under the pointer, the one nearest the camera. */
function pickPoint(
  { model, overlays }: ModelScene,
  pose: Pose,
  screen: Screen,
  x: number,
  y: number,
) {
  const [world, place] = [new THREE.Vector3(), new THREE.Vector3()];
  let nearest: { pick?: Hit; depth: number } = { depth: 1 };
  model.helpers.forEach(({ group, node, lines, cloud }, index) => {
    if (!cloud || !overlays.has(helperOverlayId(group))) return;
    const matrix = new THREE.Matrix4().fromArray(pose.worldMatrices[node]);
    for (let at = 0; at < lines.length; at += 3) {
      place.copy(world.fromArray(lines, at).applyMatrix4(matrix)).project(screen.camera);
      const across = ((place.x + 1) / 2) * screen.width - x;
      const down = ((1 - place.y) / 2) * screen.height - y;
      const isUnder = across ** 2 + down ** 2 <= POINT_REACH_PIXELS ** 2;
      if (!isUnder || place.z < -1 || place.z > nearest.depth) continue;
      const part = { kind: 'helper', index } as const;
      nearest = { depth: place.z, pick: { part, vertex: at / 3, point: world.toArray() } };
    }
  });
  return nearest.pick;
}

/** A level's marker that the ray meets before it has gone `limit` far. */
function pickMarker({ model, overlays }: ModelScene, pose: Pose, ray: THREE.Ray, limit: number) {
  let nearest: Hit | undefined;
  model.helpers.forEach(({ group }, index) => {
    if (!overlays.has(helperOverlayId(group))) return;
    const { min, max, center } = helperBounds(pose, [index]);
    const box = new THREE.Box3(new THREE.Vector3(...min), new THREE.Vector3(...max));
    const distance = ray.intersectBox(box, new THREE.Vector3())?.distanceTo(ray.origin) ?? Infinity;
    if (distance >= limit || box.containsPoint(ray.origin)) return;
    limit = distance;
    nearest = { part: { kind: 'node', index: model.helpers[index].node }, point: center };
  });
  return nearest;
}

/** What is under a pixel, in the pose on show. */
export function pick(
  scene: ModelScene,
  pose: Pose,
  screen: Screen,
  x: number,
  y: number,
): Hit | undefined {
  const node = pickNode(scene, pose, screen, new THREE.Vector3(x, y, 0));
  if (node >= 0) {
    const point = new THREE.Vector3().fromArray(pose.worldMatrices[node], 12).toArray();
    return { part: { kind: 'node', index: node }, point };
  }
  const along = (depth: number) =>
    new THREE.Vector3((x / screen.width) * 2 - 1, 1 - (y / screen.height) * 2, depth).unproject(
      screen.camera,
    );
  const origin = along(-1);
  const ray = new THREE.Ray(origin, along(0.5).sub(origin).normalize());
  const hit = pickMesh(scene, pose, screen, ray);
  if (!scene.model.isLevel) return hit ?? pickPoint(scene, pose, screen, x, y);
  const reach = hit ? origin.distanceTo(new THREE.Vector3(...hit.point)) : Infinity;
  return pickMarker(scene, pose, ray, reach) ?? hit;
}
