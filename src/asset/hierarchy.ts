import { mat4, quat } from 'gl-matrix';
import type { Quat, SceneNode, Skin } from './model';
import { composeMatrix, identityMatrix } from './transforms';

type Linked = readonly { parent: number }[];

export function childLists(nodes: Linked): number[][] {
  const children = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => {
    if (parent >= 0 && parent < nodes.length) children[parent].push(index);
  });
  return children;
}

/** The nodes that a root leads to, parents before children. Those in or under a cycle are absent. */
export function parentsFirst(nodes: Linked): number[] {
  const children = childLists(nodes);
  const order = nodes.flatMap(({ parent }, index) =>
    parent >= 0 && parent < nodes.length ? [] : [index],
  );
  for (let i = 0; i < order.length; i++) {
    for (const child of children[order[i]]) order.push(child);
  }
  return order;
}

function restLocalMatrix(node: SceneNode): Float32Array {
  if (node.restMatrix) return node.restMatrix.slice();
  const rotation: Quat = [0, 0, 0, 1];
  quat.normalize(rotation, node.rotation);
  return composeMatrix({ ...node, rotation });
}

/** Each node's matrix in model space, at rest. */
export function restWorldMatrices(nodes: readonly SceneNode[]): Float32Array[] {
  const matrices = nodes.map(restLocalMatrix);
  for (const index of parentsFirst(nodes)) {
    const parent = matrices[nodes[index].parent] as Float32Array | undefined;
    if (parent) mat4.multiply(matrices[index], parent, matrices[index]);
  }
  return matrices;
}

/** The skin over all of `nodes`, for formats whose rest pose is their bind pose. */
export function skinFromRestPose(nodes: readonly SceneNode[]): Skin {
  const inverseBind = new Float32Array(nodes.length * 16);
  restWorldMatrices(nodes).forEach((world, joint) => {
    inverseBind.set(mat4.invert(world, world) ? world : identityMatrix(), joint * 16);
  });
  return { joints: nodes.map((_, index) => index), inverseBind };
}

/** The innermost attached part that holds `node`, or -1. */
export function partOf(nodes: readonly SceneNode[], node: number): number {
  let index = node;
  while (index >= 0 && nodes[index].kind !== 'part') index = nodes[index].parent;
  return index;
}

/** Names made unique by numbering repeats: `a`, `a (2)`. Views name things by these. */
export function uniqueNames(items: readonly { name: string }[]): string[] {
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return items.map(({ name }) => {
    let unique = name;
    let number = lastNumbers.get(name) ?? 1;
    while (taken.has(unique)) unique = `${name} (${++number})`;
    lastNumbers.set(name, number);
    taken.add(unique);
    return unique;
  });
}
