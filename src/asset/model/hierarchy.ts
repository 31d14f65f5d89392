import { mat4, quat } from 'gl-matrix';
import { TRANSFORM_WIDTH } from './clip';
import type { SceneNode, Skin } from './model';
import { composeAt, copyAt, multiplyAt } from './packed-matrices';
import { matrixViews, writeTransform } from './transforms';

type Linked = readonly { parent: number }[];

export function childLists(nodes: Linked): number[][] {
  const children = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => {
    if (parent >= 0 && parent < nodes.length) children[parent].push(index);
  });
  return children;
}

const UNSEEN = 0;
const PLACED = 1;
const LOST = 2;

/** The nodes that a root leads to, parents before children. Those in or under a cycle are absent. */
export function parentsFirst(nodes: Linked): number[] {
  const order: number[] = [];
  const states = new Array<number>(nodes.length).fill(UNSEEN);
  const way: number[] = [];
  for (let start = 0; start < nodes.length; start++) {
    let at = start;
    // Nodes are marked unreachable until a root is found, so a walk round a cycle stops.
    for (; at >= 0 && at < nodes.length && states[at] === UNSEEN; at = nodes[at].parent) {
      states[at] = LOST;
      way.push(at);
    }
    const hasRoot = !(at >= 0 && at < nodes.length) || states[at] === PLACED;
    for (let node = way.pop(); node !== undefined; node = way.pop()) {
      if (!hasRoot) continue;
      states[node] = PLACED;
      order.push(node);
    }
  }
  return order;
}

/** Each node's matrix in model space at rest, one after another. */
function packedRestMatrices(nodes: readonly SceneNode[]): Float32Array {
  const matrices = new Float32Array(nodes.length * 16);
  const transform = new Float32Array(TRANSFORM_WIDTH);
  const rotation = transform.subarray(3, 7);
  nodes.forEach((node, index) => {
    if (node.restMatrix) return copyAt(matrices, index * 16, node.restMatrix, 0);
    writeTransform(transform, 0, node);
    quat.normalize(rotation, rotation);
    composeAt(matrices, index * 16, transform, 0);
  });
  for (const index of parentsFirst(nodes)) {
    const { parent } = nodes[index];
    if (!(parent >= 0 && parent < nodes.length)) continue;
    multiplyAt(matrices, index * 16, matrices, parent * 16, matrices, index * 16);
  }
  return matrices;
}

/** Each node's matrix in model space, at rest. */
export function restWorldMatrices(nodes: readonly SceneNode[]): Float32Array[] {
  return matrixViews(packedRestMatrices(nodes));
}

/** The skin over all of `nodes`, for formats whose rest pose is their bind pose. */
export function skinFromRestPose(nodes: readonly SceneNode[]): Skin {
  const inverseBind = packedRestMatrices(nodes);
  for (const world of matrixViews(inverseBind)) {
    if (!mat4.invert(world, world)) mat4.identity(world);
  }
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
    if (taken.has(name)) {
      let number = lastNumbers.get(name) ?? 1;
      while (taken.has(unique)) unique = `${name} (${++number})`;
      lastNumbers.set(name, number);
    }
    taken.add(unique);
    return unique;
  });
}
