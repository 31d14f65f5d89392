import { mat4 } from 'gl-matrix';
import { parentsFirst } from '../../../asset/model/hierarchy';
import { createNode, type SceneNode } from '../../../asset/model/model';
import { composeMatrix, decomposeMatrix, identityMatrix } from '../../../asset/model/transforms';
import type { DecodeContext } from '../../format';
import { relativeTo } from '../../shared/animation/bind-pose';
import type { AseNode } from './ase-node';

const MIN_DETERMINANT = 1e-18;
const MATRIX_ROWS: [string, number[]][] = [
  ['TM_ROW0', [1, 0, 0]],
  ['TM_ROW1', [0, 1, 0]],
  ['TM_ROW2', [0, 0, 1]],
  ['TM_ROW3', [0, 0, 0]],
];

/** The objects of a scene, those in its groups too. */
export function objectsOf(block: AseNode, objects: AseNode[] = []): AseNode[] {
  for (const child of block.children) {
    if (child.keyword === 'GROUP') objectsOf(child, objects);
    else if (child.keyword.endsWith('OBJECT')) objects.push(child);
  }
  return objects;
}

function storedWorldMatrix(object: AseNode): Float32Array {
  const matrix = identityMatrix();
  const block = object.child('NODE_TM');
  MATRIX_ROWS.forEach(([keyword, fallback], row) => {
    matrix.set(block?.numbers(keyword, fallback) ?? fallback, row * 4);
  });
  return Math.abs(mat4.determinant(matrix)) > MIN_DETERMINANT ? matrix : identityMatrix();
}

/** The nodes, and the world matrices that they really have: a stored one may hold shear. */
export function sceneNodes(context: DecodeContext, objects: AseNode[]) {
  const byName = new Map(objects.map((object, index) => [object.text('NODE_NAME'), index]));
  byName.delete('');
  const nodes: SceneNode[] = objects.map((object) =>
    createNode(object.text('NODE_NAME'), 'node', {
      parent: byName.get(object.text('NODE_PARENT')) ?? -1,
      source: context.ref(object.path),
    }),
  );
  const worlds = objects.map(identityMatrix);
  for (const index of parentsFirst(nodes)) {
    const node = nodes[index];
    const parentWorld = worlds[node.parent] ?? identityMatrix();
    const local = relativeTo(parentWorld, storedWorldMatrix(objects[index]));
    Object.assign(node, decomposeMatrix(local));
    mat4.multiply(worlds[index], parentWorld, composeMatrix(node));
  }
  return { nodes, worlds };
}
