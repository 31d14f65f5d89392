import { createMaterial } from '../../../asset/model/material';
import { createModel, createNode, type Helper, type LazyModel } from '../../../asset/model/model';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { TOTAL_WAR_CONVENTIONS } from '../conventions';
import type { CollisionMesh } from './collision-mesh';

export type Overlay = Omit<Helper, 'node'>;

/** One piece of a building in one state of destruction. */
export interface Level {
  piece: string;
  name: string;
  meshes: CollisionMesh[];
  overlays: Overlay[];
  source?: NodeRef;
}

const ALL = 'All';

/** Names run `piece01_destruct02_…`. Without that, a level is its piece's first. */
function destructionOf({ name }: Level): string {
  return String(Number(/destruct(\d+)/i.exec(name)?.[1] ?? 1));
}

/** The level that a mesh of a collision file belongs to, by its name. */
export function levelOfMesh(mesh: CollisionMesh): Level {
  const [name, piece] = /^(.+?)_destruct\d+/i.exec(mesh.name) ?? [mesh.name, mesh.name];
  return { piece, name, meshes: [mesh], overlays: [] };
}

/** Offers a choice if there is one to make, and tells whether a value is chosen. */
function offer(
  context: DecodeContext,
  id: string,
  label: string,
  values: string[],
  showsAll: boolean,
) {
  const choices = [...new Set(values)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  if (choices.length < 2) return () => true;
  const choice = context.option({
    id,
    label,
    choices: [...choices, ALL],
    value: showsAll ? ALL : choices[0],
  });
  return (value: string) => choice === ALL || value === choice;
}

/** Levels overlap, so one is on show: the others' meshes are hidden, and their overlays left out. */
export function buildingModel(
  context: DecodeContext,
  levels: Level[],
  overlays: Overlay[] = [],
): LazyModel {
  const isChosenLevel = offer(
    context,
    'destruction',
    'Destruction level',
    levels.map(destructionOf),
    false,
  );
  const isChosenPiece = offer(
    context,
    'piece',
    'Piece',
    levels.map(({ piece }) => piece),
    true,
  );
  const model = createModel(TOTAL_WAR_CONVENTIONS, {
    materials: [
      createMaterial('collision', { baseColor: [0.35, 0.36, 0.38, 1], doubleSided: true }),
    ],
    helpers: overlays.map((overlay) => ({ ...overlay, node: -1 })),
  });
  const nodes = new Map<string, number>();
  function nodeFor(name: string, parent: number, source?: NodeRef): number {
    const key = `${parent}/${name}`;
    const node =
      nodes.get(key) ?? model.nodes.push(createNode(name, 'node', { parent, source })) - 1;
    nodes.set(key, node);
    return node;
  }

  for (const level of levels) {
    const node = nodeFor(level.name, nodeFor(level.piece, -1), level.source);
    const hidden = !isChosenLevel(destructionOf(level)) || !isChosenPiece(level.piece);
    for (const { name, geometry, openEdges, source } of level.meshes) {
      if (geometry.indices.length === 0) continue;
      model.meshes.push({ name, geometry, material: 0, node, hidden, source });
      if (hidden || openEdges.length === 0) continue;
      model.helpers.push({
        name: `${name} open edges`,
        group: 'Open edges',
        node,
        lines: openEdges,
        source,
      });
    }
    if (!hidden) for (const overlay of level.overlays) model.helpers.push({ ...overlay, node });
  }
  return model;
}
