import { mat4 } from 'gl-matrix';
import type { LazyClip } from '../model/clip';
import { basisMatrix } from '../model/conventions';
import { createNode, type LazyModel } from '../model/model';
import { decomposeMatrix } from '../model/transforms';
import { attachModel } from './attach';

/** Whether the model is only the motion of one rigid object, which could be any other model. */
export function isRigidMotion({ nodes, meshes, clips }: LazyModel): boolean {
  return meshes.length === 0 && clips.length > 0 && nodes.length === 1 && nodes[0].kind === 'node';
}

/** Puts all of `model` on the moving node of `motion`, and returns the clips that move it. */
export function carryModel(model: LazyModel, motion: LazyModel, name: string): LazyClip[] {
  const toModel = mat4.transpose(mat4.create(), basisMatrix(model.conventions));
  mat4.multiply(toModel, toModel, basisMatrix(motion.conventions));
  const toMotion = mat4.transpose(mat4.create(), toModel);

  const cargo = [...model.nodes];
  const firstHelper = model.helpers.length;
  const attachment = attachModel(model, motion, name, decomposeMatrix(toModel));
  const seatNode = createNode('', 'node', {
    ...decomposeMatrix(toMotion),
    parent: attachment.node(0),
  });
  const seat = model.nodes.push(seatNode) - 1;
  cargo.forEach((node, index) => {
    if (node.parent < 0) model.nodes[index] = { ...node, parent: seat };
  });
  const seated = <T extends { node: number }>(item: T) =>
    item.node < 0 ? { ...item, node: seat } : item;
  model.meshes = model.meshes.map(seated);
  model.helpers = model.helpers.map((helper, i) => (i < firstHelper ? seated(helper) : helper));

  return motion.clips.map((clip) => ({
    ...clip,
    wholeFile: false,
    layer: name,
    load: async () => attachment.tracks(await clip.load()),
  }));
}
