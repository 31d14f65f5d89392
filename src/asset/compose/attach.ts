import type { Track } from '../model/clip';
import { shiftTextures } from '../model/material';
import { createNode, type LazyModel, type SceneNode } from '../model/model';

export interface Attachment {
  /** The node that now holds the child. */
  part: number;
  /** Where the child's meshes and materials begin in the parent's lists. */
  firstMesh: number;
  firstMaterial: number;
  /** The parent's index for one of the child's nodes. */
  node(childNode: number): number;
  /** The child's tracks, retargeted to the merged model. */
  tracks(childTracks: Track[]): Track[];
}

/**
 * Merges `child` into `parent` below a new part node, whose `parent` in `placement` is the tag or
 * bone that carries it. Clips and variants are not carried over: what they mean for the whole
 * figure is the caller's to say. `child` is left as it is.
 */
export function attachModel(
  parent: LazyModel,
  child: LazyModel,
  name: string,
  placement: Partial<SceneNode> = {},
): Attachment {
  const part = parent.nodes.push(createNode(name, 'part', placement)) - 1;
  const first = {
    mesh: parent.meshes.length,
    skin: parent.skins.length,
    material: parent.materials.length,
    texture: parent.textures.length,
    morph: parent.morphs.length,
    effect: parent.effects?.length ?? 0,
    parameter: parent.parameters?.length ?? 0,
  };
  const node = (index: number) =>
    index >= 0 && index < child.nodes.length ? part + 1 + index : part;
  const trackIndex = ({ target, index }: Track) => {
    if (target === 'morph') return first.morph + index;
    if (target === 'effect') return first.effect + index;
    if (target === 'parameter') return first.parameter + index;
    if (target === 'visible') return first.mesh + index;
    return target === 'color' ? first.material + index : node(index);
  };
  const tracks = (list: Track[]) => list.map((track) => ({ ...track, index: trackIndex(track) }));

  for (const item of child.nodes) parent.nodes.push({ ...item, parent: node(item.parent) });
  for (const item of child.skins) parent.skins.push({ ...item, joints: item.joints.map(node) });
  for (const item of child.materials) {
    const firstParameter = first.parameter + (item.firstParameter ?? 0);
    parent.materials.push({ ...shiftTextures(item, first.texture), firstParameter });
  }
  for (const item of child.parameters ?? []) (parent.parameters ??= []).push(item);
  for (const item of child.textures) parent.textures.push(item);
  for (const item of child.morphs) parent.morphs.push(item);
  for (const item of child.helpers) parent.helpers.push({ ...item, node: node(item.node) });
  for (const item of child.controls) parent.controls.push({ ...item, tracks: tracks(item.tracks) });
  for (const item of child.effects ?? []) {
    const firstTexture = first.texture + item.firstTexture;
    const firstParameter = first.parameter + (item.firstParameter ?? 0);
    const material = item.material === undefined ? undefined : first.material + item.material;
    (parent.effects ??= []).push({
      ...item,
      node: node(item.node),
      firstTexture,
      firstParameter,
      material,
    });
  }
  for (const item of child.cameras ?? []) {
    const target = item.target === undefined ? undefined : node(item.target);
    (parent.cameras ??= []).push({
      ...item,
      name: `${name}: ${item.name}`,
      node: node(item.node),
      target,
    });
  }
  parent.caveat ??= child.caveat;
  for (const mesh of child.meshes) {
    const morphTargets = mesh.geometry.morphTargets?.map((target) => ({
      ...target,
      morph: first.morph + target.morph,
    }));
    parent.meshes.push({
      ...mesh,
      geometry: morphTargets ? { ...mesh.geometry, morphTargets } : mesh.geometry,
      node: node(mesh.node),
      skin: mesh.skin === undefined ? undefined : first.skin + mesh.skin,
      material: mesh.material < 0 ? -1 : first.material + mesh.material,
    });
  }
  return { part, firstMesh: first.mesh, firstMaterial: first.material, node, tracks };
}
