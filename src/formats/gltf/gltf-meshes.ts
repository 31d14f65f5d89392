import type { DecoderModule } from 'draco3d';
import type { Geometry, LazyModel } from '../../asset/model/model';
import type { DecodeContext } from '../format';
import { Budget } from '../shared/budget';
import type { JsonValue } from '../shared/text/json-value';
import type { Accessors } from './gltf-accessors';
import type { NodeMorphs } from './gltf-animations';
import { extension } from './gltf-buffers';
import { PrimitiveReader, type Shape } from './gltf-geometry';
import { hiddenNodes, nodesInScene, placements } from './gltf-nodes';

/** The parts of the document that one of the model's meshes came from. */
export interface MeshOrigin {
  node: JsonValue;
  mesh: JsonValue;
  primitive: JsonValue;
}

const VARIANTS = 'KHR_materials_variants';

/** Adds the meshes of the scene's nodes to a model that has its nodes and materials. */
export class MeshPlacer {
  readonly origins: MeshOrigin[] = [];
  readonly morphs: NodeMorphs = new Map();
  private readonly shapes = new Map<unknown, Shape>();
  private hidden = new Set<number>();
  private readonly budget = new Budget('the scene');

  constructor(
    private readonly context: DecodeContext,
    private readonly json: JsonValue,
    private readonly accessors: Accessors,
    private readonly model: LazyModel,
    private readonly draco?: DecoderModule,
  ) {}

  placeAll(): void {
    const { context, json } = this;
    const [nodes, meshes] = [json.get('nodes'), json.get('meshes')];
    const shown = nodesInScene(context, json);
    this.hidden = hiddenNodes(json);
    nodes.items().forEach((node, index) => {
      if (!shown.has(index) || !node.get('mesh').exists) return;
      context.attempt('a mesh', () => this.place(node, index, node.get('mesh').indexIn(meshes)));
    });
    // A library of meshes has no nodes.
    if (nodes.length === 0) meshes.items().forEach((_, mesh) => this.place(nodes.at(0), -1, mesh));
    this.addVariants();
  }

  private place(node: JsonValue, nodeIndex: number, meshIndex: number): void {
    const { context, model, budget } = this;
    const mesh = this.json.get('meshes').at(meshIndex);
    const meshName =
      mesh.get('name').string('') || node.get('name').string('') || `mesh ${meshIndex}`;
    const primitives = mesh.get('primitives');
    const carriers = placements(node, nodeIndex, model.nodes, this.accessors, budget);
    budget.spendInstances(carriers.length * primitives.length);
    const firstMorph = this.addMorphs(node, nodeIndex, mesh);
    const skin = node.get('skin').exists ? node.get('skin').indexIn(model.skins) : undefined;

    const hidden = this.hidden.has(nodeIndex) || undefined;

    primitives.items().forEach((primitive, index) => {
      const name = primitives.length > 1 ? `${meshName} ${index}` : meshName;
      const source = context.ref(primitive.path);
      const { geometry: shared, lines } = this.shapeOf(primitive, name);
      const geometry = shared && this.instanceOf(shared, firstMorph, skin);
      const material = primitive.get('material').number(-1);
      for (const carrier of carriers) {
        if (lines)
          model.helpers.push({
            name,
            group: 'Lines and points',
            node: carrier,
            lines,
            shown: !hidden,
            source,
          });
        if (!geometry) continue;
        model.meshes.push({ name, geometry, material, node: carrier, skin, hidden, source });
        this.origins.push({ node, mesh, primitive });
      }
    });
  }

  private shapeOf(primitive: JsonValue, name: string): Shape {
    const read = () => new PrimitiveReader(primitive, this.accessors, this.budget).read(this.draco);
    const shape =
      this.shapes.get(primitive.raw) ?? this.context.attempt(`the mesh "${name}"`, read) ?? {};
    this.shapes.set(primitive.raw, shape);
    return shape;
  }

  /** Morph weights belong to the node, so each use of a mesh has morphs of its own. */
  private instanceOf(geometry: Geometry, firstMorph: number, skin?: number): Geometry {
    const { morphTargets, positions } = geometry;
    if (morphTargets || skin !== undefined) this.budget.spendNumbers(positions.length * 3);
    if (!morphTargets) return geometry;
    const shifted = morphTargets.map((target) => ({ ...target, morph: firstMorph + target.morph }));
    return { ...geometry, morphTargets: shifted };
  }

  private addMorphs(node: JsonValue, nodeIndex: number, mesh: JsonValue): number {
    const { morphs } = this.model;
    const first = morphs.length;
    const count = mesh
      .get('primitives')
      .items()
      .reduce((max, primitive) => Math.max(max, primitive.get('targets').length), 0);
    this.budget.spendInstances(count);
    const weights = node.get('weights').exists ? node.get('weights') : mesh.get('weights');
    for (let target = 0; target < count; target++) {
      const { raw } = mesh.get('extras').get('targetNames').at(target);
      const name = typeof raw === 'string' ? raw : `${mesh.get('name').string('target')} ${target}`;
      morphs.push({ name, weight: weights.at(target).number(0) });
    }
    this.morphs.set(nodeIndex, { first, count });
    return first;
  }

  private addVariants(): void {
    const { context, model } = this;
    const listed = extension(this.json, VARIANTS).get('variants').items();
    if (listed.length === 0) return;
    model.variants.push({ name: 'Default', changes: [] });
    for (const variant of listed) {
      model.variants.push({
        name: variant.get('name').string(''),
        changes: [],
        source: context.ref(variant.path),
      });
    }
    this.origins.forEach(({ primitive }, mesh) => {
      for (const mapping of extension(primitive, VARIANTS).get('mappings').items()) {
        const material = mapping.get('material').indexIn(model.materials);
        this.budget.spendInstances(mapping.get('variants').length);
        for (const variant of mapping.get('variants').items()) {
          model.variants[variant.indexIn(listed) + 1].changes.push({ mesh, material });
        }
      }
    });
  }
}
