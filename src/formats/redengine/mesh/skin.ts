import { mat4 } from 'gl-matrix';
import { createNode, type LazyModel } from '../../../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../../../asset/model/transforms';
import type { Property } from '../property';

const AXES = ['X', 'Y', 'Z', 'W'];

/** Bones by name. */
export type Bones = Map<string, number>;

export function boneNamesOf(owner: Property): string[] {
  return owner
    .get('boneNames')
    .items()
    .map((name) => name.text());
}

function readMatrix(stored: Property | undefined): Float32Array {
  const matrix = identityMatrix();
  AXES.forEach((column, index) => {
    if (stored?.get(column).exists) matrix.set(stored.get(column).vector(), index * 4);
  });
  return matrix;
}

/** Where a bone stands in the pose that the mesh was modelled in. */
export function bindMatrix(inverseBind: Float32Array): Float32Array {
  const matrix = identityMatrix();
  mat4.invert(matrix, inverseBind);
  return matrix;
}

/** Adds the mesh's skin. Bones that `bones` lacks are made below `parent`, in the bind pose. */
export function addSkin(model: LazyModel, mesh: Property, bones: Bones, parent: number) {
  const names = mesh.get('boneNames').items();
  if (names.length === 0) return undefined;
  const stored = mesh.get('boneRigMatrices').items();
  const inverseBind = new Float32Array(names.length * 16);
  const used = new Set<string>();
  const joints = names.map((item, joint) => {
    const name = item.text();
    const matrix = readMatrix(stored.at(joint));
    inverseBind.set(matrix, joint * 16);
    // Two joints of one name have bind poses of their own.
    let node = used.has(name) ? undefined : bones.get(name);
    if (node === undefined) {
      const placement = { ...decomposeMatrix(bindMatrix(matrix)), parent, source: item.ref };
      node = model.nodes.push(createNode(name, 'bone', placement)) - 1;
      if (!used.has(name)) bones.set(name, node);
    }
    used.add(name);
    return node;
  });
  return model.skins.push({ joints, inverseBind }) - 1;
}
