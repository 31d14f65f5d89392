import { mat4 } from 'gl-matrix';
import { withUniqueNames } from '../finish/finish';
import type { LazyClip } from '../model/clip';
import { basisMatrix } from '../model/conventions';
import { createMaterial } from '../model/material';
import { createNode, lodCount, type LazyModel, type Model, type SceneNode } from '../model/model';
import { meshStates } from '../model/parts';
import { decomposeMatrix } from '../model/transforms';
import { measure } from '../pose/measure';
import { Pose } from '../pose/pose';
import { attachModel, type Attachment } from './attach';

/** The room between models that stand side by side, as a part of the first one's width. */
const GAP = 0.15;
const GHOST_COLOR = [1, 0.25, 0.02, 0.45] as const;

/** Where a guest goes: on the host's node of this index, beside the host, or in the same place. */
export type Placement = number | 'alongside' | 'overlaid';

/** The guest as it first shows, at all of the host's levels of detail. */
function withDefaultLook(guest: LazyModel, lods: number): LazyModel {
  const states = meshStates(guest, { lod: 0, visibility: {} });
  const meshes = guest.meshes.map((mesh, index) => ({
    ...mesh,
    ...(mesh.lod ? { lod: -1, lastLod: -1 } : { lod: 0, lastLod: lods - 1 }),
    material: states[index].material,
    hidden: !states[index].shown,
  }));
  return { ...guest, meshes };
}

/** Many formats only guess their unit, so it is converted only if that brings the sizes closer. */
export function guestScale(host: Model, guest: Model): number {
  const unitRatio = guest.conventions.metresPerUnit / host.conventions.metresPerUnit;
  const extentOf = (model: Model) => Math.hypot(...measure(new Pose(model)).bounds.size);
  const sizeRatio = unitRatio === 1 ? 1 : extentOf(guest) / extentOf(host);
  return Math.abs(Math.log(sizeRatio)) < Math.abs(Math.log(sizeRatio * unitRatio)) ? 1 : unitRatio;
}

/** The guest in one see-through colour, so that both models show where they lie in one place. */
function asGhost(guest: LazyModel): LazyModel {
  const materials = guest.materials.map(({ name }) =>
    createMaterial(name, { baseColor: [...GHOST_COLOR], blend: 'blend', decal: true }),
  );
  return { ...guest, materials };
}

function placeAlongside(host: LazyModel, guest: LazyModel, size: number): Partial<SceneNode> {
  const [left, right] = [host, guest].map((model) => measure(new Pose(model)).bounds);
  const x = left.max[0] + left.size[0] * GAP - right.min[0] * size;
  return { translation: [Number.isFinite(x) ? x : 0, 0, 0], scale: [size, size, size] };
}

/** A node's axes are the host file's, and the guest's root has already turned it to the viewer's. */
function placeOnNode(host: LazyModel, parent: number, size: number): Partial<SceneNode> {
  const matrix = basisMatrix(host.conventions);
  mat4.scale(matrix, mat4.transpose(matrix, matrix), [size, size, size]);
  return { ...decomposeMatrix(matrix), parent };
}

/** Clips of one name play together. The guest's others become a layer that can play along. */
function mergeClips(own: LazyClip[], guest: LazyClip[], name: string, place: Attachment) {
  const tracksOf = async (clip: LazyClip) => place.tracks(await clip.load());
  const shared = own.map((clip): LazyClip => {
    const twin = guest.find((other) => other.name === clip.name);
    if (!twin) return clip;
    return { ...clip, load: async () => [...(await clip.load()), ...(await tracksOf(twin))] };
  });
  const layer = guest.map((clip) => ({
    ...clip,
    name: `${name}: ${clip.name}`,
    layer: name,
    wholeFile: false,
    load: () => tracksOf(clip),
  }));
  return withUniqueNames([...shared, ...layer]);
}

function partNodeFor(host: LazyModel, guest: LazyModel, placement: Placement): Partial<SceneNode> {
  const size = guestScale(host, guest);
  if (placement === 'overlaid') return { scale: [size, size, size] };
  if (placement === 'alongside') return placeAlongside(host, guest, size);
  return placeOnNode(host, placement, size);
}

/** Adds one finished model to another. They may be of different families. `host` is changed. */
export function combineModels(
  host: LazyModel,
  guest: LazyModel,
  name: string,
  placement: Placement,
): void {
  const shown = withDefaultLook(placement === 'overlaid' ? asGhost(guest) : guest, lodCount(host));
  const place = attachModel(host, shown, name, partNodeFor(host, guest, placement));
  host.clips = mergeClips(host.clips, guest.clips, name, place);
  host.controls = withUniqueNames(host.controls);

  // A finished model has one root, and it is the last node.
  for (const other of host.nodes) if (other.parent < 0) other.parent = host.nodes.length;
  host.nodes.push(createNode('', 'node'));
}
