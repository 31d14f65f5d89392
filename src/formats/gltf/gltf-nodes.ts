import { createNode, type SceneNode, type Skin } from '../../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../../asset/model/transforms';
import type { DecodeContext } from '../format';
import type { Budget } from '../shared/budget';
import type { JsonValue } from '../shared/text/json-value';
import type { Accessors } from './gltf-accessors';
import { extension } from './gltf-buffers';

/** The document's nodes, at the same indices. */
export function readNodes(context: DecodeContext, json: JsonValue): SceneNode[] {
  const stored = json.get('nodes').items();
  const nodes = stored.map((item, index) => {
    const source = context.ref(item.path);
    const node = createNode(item.get('name').string('') || `node ${index}`, 'node', { source });
    const matrix = item.get('matrix');
    if (matrix.exists) return { ...node, ...decomposeMatrix(matrix.vector([...identityMatrix()])) };
    node.translation = item.get('translation').vector(node.translation);
    node.rotation = item.get('rotation').vector(node.rotation);
    node.scale = item.get('scale').vector(node.scale);
    return node;
  });
  stored.forEach((item, parent) => {
    for (const child of item.get('children').items()) {
      context.attempt('a child node', () => (nodes[child.indexIn(nodes)].parent = parent));
    }
  });
  return nodes;
}

/** Reads a skin, and marks its joints as bones. */
export function readSkin(
  context: DecodeContext,
  skin: JsonValue,
  nodes: SceneNode[],
  accessors: Accessors,
): Skin {
  const joints = skin
    .get('joints')
    .items()
    .map((joint) => joint.indexIn(nodes));
  for (const joint of joints) nodes[joint].kind = 'bone';
  const reference = skin.get('inverseBindMatrices');
  const matrices = reference.exists
    ? context.attempt('the bind pose', () => accessors.values(reference))
    : undefined;
  return { joints, inverseBind: matrices?.numbers.slice(0, joints.length * 16) };
}

function withDescendants(nodes: JsonValue, found: Set<number>): Set<number> {
  for (const index of found) {
    for (const child of nodes.at(index).get('children').items()) found.add(child.count());
  }
  return found;
}

/** The nodes of the scene on show. Without scenes, all are. */
export function nodesInScene(context: DecodeContext, json: JsonValue): Set<number> {
  const scenes = json.get('scenes').items();
  const nodes = json.get('nodes');
  if (scenes.length === 0) return new Set(nodes.items().keys());

  let chosen = Math.min(json.get('scene').count(0), scenes.length - 1);
  if (scenes.length > 1) {
    const choices = scenes.map((scene, index) => `${index} ${scene.get('name').string('')}`.trim());
    chosen = choices.indexOf(
      context.option({ id: 'scene', label: 'Scene', choices, value: choices[chosen] }),
    );
  }
  const shown = new Set(
    scenes[chosen]
      .get('nodes')
      .items()
      .map((root) => root.count()),
  );
  return withDescendants(nodes, shown);
}

/** The nodes that `KHR_node_visibility` hides, with all below them. */
export function hiddenNodes(json: JsonValue): Set<number> {
  const nodes = json.get('nodes');
  const hidden = new Set<number>();
  nodes.items().forEach((node, index) => {
    if (extension(node, 'KHR_node_visibility').get('visible').raw === false) hidden.add(index);
  });
  return withDescendants(nodes, hidden);
}

/** The nodes at which the mesh of node `parent` is drawn: itself, or one added for each instance. */
export function placements(
  stored: JsonValue,
  parent: number,
  nodes: SceneNode[],
  accessors: Accessors,
  budget: Budget,
): number[] {
  const attributes = extension(stored, 'EXT_mesh_gpu_instancing').get('attributes');
  const columns = (['translation', 'rotation', 'scale'] as const).flatMap((key) => {
    const reference = attributes.get(key.toUpperCase());
    return reference.exists ? [{ key, ...accessors.values(reference) }] : [];
  });
  if (columns.length === 0) return [parent];
  budget.spendInstances(columns[0].count);
  return Array.from({ length: columns[0].count }, (_, row) => {
    const node = createNode(`${nodes[parent].name} ${row}`, 'node', { parent });
    for (const { key, numbers, width } of columns) {
      for (let c = 0; c < node[key].length; c++) node[key][c] = numbers[row * width + c];
    }
    return nodes.push(node) - 1;
  });
}
