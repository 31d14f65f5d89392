import { markerLines } from '../../../asset/model/shapes';
import type { Transform } from '../../../asset/model/transforms';
import { Bounds } from '../../../asset/pose/measure';
import { rawBytes, struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u16, u32 } from '../../../binary/struct/scalars';
import { nodeAt } from '../../../binary/tree/tree-path';
import { Quaternion, Vector3, Vector4 } from '../cr2w/appendices';
import { TreeProperty } from '../cr2w/tree-property';
import { placeMesh } from '../mesh/mesh-resource';
import type { Property } from '../property';
import { Assembly } from './assembly';
import { readActors, shapeLines } from './collision';
import { findNamed } from './components';
import { componentsOfEntity } from './entity';
import { shapeOf, type NodeShape } from './node-shapes';
import type { Scene } from './scene';

const Placement = struct('Placement', {
  Position: Vector4,
  Orientation: Quaternion,
  Scale: Vector3,
  Pivot: Vector3,
  BoundsMin: Vector3,
  BoundsMax: Vector3,
  unknown: rawBytes(40),
  NodeIndex: u16,
  flags: rawBytes(22),
});
const Instance = struct('Instance', {
  translation: Vector4,
  rotation: Quaternion,
  scale: Vector3,
  padding: u32,
});

/** Markers grow with the sector, so that they can be seen when all of it is. */
const MARKER_SHARE = 1 / 150;
const MIN_MARKER_SIZE = 0.25;

function transformOf(record: Property, [position, rotation, scale]: string[]): Transform {
  return {
    translation: record.get(position).vector(),
    rotation: record.get(rotation).quaternion(),
    scale: record.get(scale).vector(1),
  };
}

/** The records of a buffer. A dump has them read already, as `dumped`. */
function readRecords(owner: Property, record: Field<unknown>, dumped: Property): Property[] {
  const buffer = owner.buffer();
  if (!buffer) return dumped.items();
  const count = Math.floor(buffer.bytes.length / record.size);
  const { path } = RecordReader.over(buffer.bytes, buffer.tree).stored('records', record, count);
  return new TreeProperty(owner.context, nodeAt(buffer.tree.node, 'records'), path).items();
}

class SectorBuilder {
  private readonly sharedInstances = new Map<string, Property[]>();
  /** By node. A collision node has an entry once its actors are placed. */
  private readonly shapes = new Map<string, NodeShape | undefined>();

  constructor(
    private readonly scene: Scene,
    private readonly marker: Float32Array,
    private readonly parent: number,
  ) {}

  async add(node: Property, placement: Property): Promise<void> {
    const { scene, parent } = this;
    const name = node.get('debugName').text(node.type);
    const source = node.ref;
    if (node.type === 'worldCollisionNode' && this.addCollision(node, name)) return;
    for (const transform of this.transformsOf(node, placement)) {
      const part = scene.addNode(name, 'part', { ...transform, parent, source });
      const { length } = scene.model.meshes;
      await this.addMesh(node, name, part);
      await this.addEntity(node, part);
      if (scene.model.meshes.length > length) continue;
      if (!this.shapes.has(node.id)) this.shapes.set(node.id, shapeOf(node));
      const { lines = this.marker, isScaled } = this.shapes.get(node.id) ?? {};
      const scale = isScaled ? transform.scale : [1, 1, 1];
      Object.assign(scene.model.nodes[part], { kind: 'node', scale });
      this.addLines(node, name, part, lines);
    }
  }

  private addLines(owner: Property, name: string, node: number, lines: Float32Array): void {
    const { model, budget } = this.scene;
    budget.spendNumbers(lines.length);
    model.helpers.push({ name, group: owner.type, node, lines, shown: true, source: owner.ref });
  }

  /** Actors lie in world space, wherever their node is placed. Tells whether there are any. */
  private addCollision(node: Property, name: string): boolean {
    const { scene, parent } = this;
    if (this.shapes.has(node.id)) return true;
    const actors = node.context.attempt('the collision shapes', () =>
      readActors(node, scene.budget),
    );
    if (!actors?.length) return false;
    this.shapes.set(node.id, undefined);
    for (const { shapes, ...transform } of actors) {
      const actor = scene.addNode(name, 'node', { ...transform, parent, source: node.ref });
      for (const shape of shapes) this.addLines(node, name, actor, shapeLines(shape));
    }
    return true;
  }

  /** An instanced node takes a run of world transforms from a buffer that the sector shares. */
  private transformsOf(node: Property, placement: Property): Transform[] {
    const run = node.get('worldTransformsBuffer');
    const stored = run.get('sharedDataBuffer').get('buffer');
    const all =
      this.sharedInstances.get(stored.id) ??
      readRecords(stored, Instance, stored.get('Data').get('Transforms'));
    this.sharedInstances.set(stored.id, all);
    const first = run.get('startIndex').count();
    const own = all.slice(first, first + run.get('numElements').count());
    if (own.length === 0) return [transformOf(placement, ['Position', 'Orientation', 'Scale'])];
    return own.map((instance) => transformOf(instance, ['translation', 'rotation', 'scale']));
  }

  private async addMesh(node: Property, name: string, part: number): Promise<void> {
    const resource = await this.scene.loadMesh(
      node.get('mesh').resource() ?? node.get('meshRef').resource(),
    );
    if (!resource) return;
    await placeMesh(this.scene, resource, {
      node: part,
      owner: name,
      appearance: resource.appearances?.named(node.get('meshAppearance')),
      isHidden: (chunk) => !chunk.isInScene,
    });
  }

  private async addEntity(node: Property, part: number): Promise<void> {
    const { depot } = this.scene;
    const entity = await depot.load(node.get('entityTemplate').resource(), 'entEntityTemplate');
    if (!entity) return;
    const appearances = entity.get('appearances').items();
    const appearance =
      findNamed(appearances, node.get('appearanceName').text()) ??
      findNamed(appearances, entity.get('defaultAppearance').text()) ??
      appearances.at(0);
    const list = await componentsOfEntity(depot, entity, appearance);
    this.scene.budget.spendInstances(list.components.length);
    await new Assembly(this.scene, list, part).build();
  }
}

interface SectorPlace {
  parent?: number;
  /** The runs of placements that belong to variants which are off. */
  hiddenRanges?: number[];
}

/** Shows a sector's nodes in place: as meshes where the drop has them, else as shapes or markers. */
export async function openSector(
  scene: Scene,
  sector: Property,
  { parent = -1, hiddenRanges = [] }: SectorPlace = {},
): Promise<void> {
  const nodes = sector.get('nodes').items();
  const data = sector.get('nodeData');
  const placements = readRecords(data, Placement, data.get('Data'));
  const bounds = new Bounds();
  for (const placement of placements) bounds.add(placement.get('Position').vector());
  const radius = Math.max(MIN_MARKER_SIZE, Math.max(...bounds.size) * MARKER_SHARE);

  const builder = new SectorBuilder(scene, markerLines(radius), parent);
  const starts = sector.get('variantIndices').numbers();
  const isHidden = new Uint8Array(placements.length);
  // The first run belongs to no variant.
  for (const range of new Set(hiddenRanges)) {
    if (range > 0 && range in starts) isHidden.fill(1, starts[range], starts.at(range + 1));
  }
  for (const placement of placements.filter((_, index) => !isHidden[index])) {
    const index = placement.get('NodeIndex').number();
    if (index in nodes) await builder.add(nodes[index], placement);
    else
      placement.report(
        'error',
        'node-index',
        `node ${index} is placed, but there are ${nodes.length}`,
      );
  }
}
