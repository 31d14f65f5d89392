import { mat4 } from 'gl-matrix';
import { createNode, type SceneNode } from '../../asset/model/model';
import { composeMatrix, decomposeMatrix, identityMatrix } from '../../asset/model/transforms';
import { MAX_NESTING } from '../../binary/limits';
import type { DecodeContext } from '../format';
import type { Budget } from '../shared/budget';
import { childAtPath } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import type { ColladaDocument } from './collada-document';
import { nameOf, numbersOf } from './collada-values';

/** One of the transforms that a node lists. Animations address them by `sid`. */
export interface Step {
  kind: string;
  sid?: string;
  numbers: Float64Array;
}

/** A node element at one place in the scene. `<instance_node>` can put it in several. */
export interface PlacedNode {
  element: XmlNode;
  steps: Step[];
}

const STEP_SIZES = new Map([
  ['matrix', 16],
  ['translate', 3],
  ['rotate', 4],
  ['scale', 3],
  ['lookat', 9],
]);

/** The file writes matrices row by row. */
export function columnMajor(numbers: Float64Array): Float32Array {
  const matrix =
    numbers.length >= 16 ? Float32Array.from(numbers.subarray(0, 16)) : identityMatrix();
  mat4.transpose(matrix, matrix);
  return matrix;
}

export function composeSteps(steps: Step[]): Float32Array {
  const matrix = identityMatrix();
  for (const { kind, numbers } of steps) {
    const triple = (at: number) => Float32Array.from(numbers.subarray(at, at + 3));
    if (kind === 'matrix') mat4.multiply(matrix, matrix, columnMajor(numbers));
    else if (kind === 'translate') mat4.translate(matrix, matrix, triple(0));
    else if (kind === 'scale') mat4.scale(matrix, matrix, triple(0));
    else if (kind === 'rotate')
      mat4.rotate(matrix, matrix, (numbers[3] * Math.PI) / 180, triple(0));
    else
      mat4.multiply(
        matrix,
        matrix,
        mat4.targetTo(identityMatrix(), triple(0), triple(3), triple(6)),
      );
  }
  return matrix;
}

function readSteps(element: XmlNode): Step[] {
  return element.children
    .filter(({ name }) => STEP_SIZES.has(name))
    .map((step) => ({ kind: step.name, sid: step.attributes.sid, numbers: numbersOf(step) }))
    .filter(({ kind, numbers }) => numbers.length >= (STEP_SIZES.get(kind) ?? 0));
}

function toSceneNode(
  context: DecodeContext,
  { element, steps }: PlacedNode,
  parent: number,
): SceneNode {
  const matrix = composeSteps(steps);
  const kind = element.attributes.type === 'JOINT' ? 'bone' : 'node';
  const node = createNode(nameOf(element), kind, {
    parent,
    ...decomposeMatrix(matrix),
    source: context.ref(element.path),
  });
  const isSheared = composeMatrix(node).some(
    (value, i) => Math.abs(value - matrix[i]) > 1e-3 * (1 + Math.abs(value)),
  );
  return isSheared ? { ...node, restMatrix: matrix } : node;
}

/** The nodes of the file's scene, and beside each its element. */
export function readScene(context: DecodeContext, document: ColladaDocument, budget: Budget) {
  const placed: PlacedNode[] = [];
  const nodes: SceneNode[] = [];
  const stepsOf = new Map<XmlNode, Step[]>();
  const addChildren = (owner: XmlNode, parent: number, ancestors: XmlNode[]) => {
    for (const child of owner.children) {
      const element =
        child.name === 'instance_node' ? document.find(child.attributes.url, 'node') : child;
      if (element?.name !== 'node') continue;
      if (ancestors.includes(element) || ancestors.length > MAX_NESTING) {
        context.report('warning', 'reference-cycle', `the node "${nameOf(element)}" holds itself`, {
          field: child.path,
        });
        continue;
      }
      budget.spendInstances();
      const item = { element, steps: stepsOf.get(element) ?? readSteps(element) };
      stepsOf.set(element, item.steps);
      placed.push(item);
      addChildren(element, nodes.push(toSceneNode(context, item, parent)) - 1, [
        ...ancestors,
        element,
      ]);
    }
  };
  const named = childAtPath(document.root, 'scene', 'instance_visual_scene')?.attributes.url;
  const scene = document.find(named, 'visual_scene') ?? document.library('visual_scenes').at(0);
  if (scene) addChildren(scene, -1, []);
  return { placed, nodes };
}
