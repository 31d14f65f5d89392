import type { Geometry, LazyModel } from '../../asset/model/model';
import type { DecodeContext } from '../format';
import type { Budget } from '../shared/budget';
import { childAtPath, childrenNamed } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import { jointFinder, readMorph, readSkin, readWeights } from './collada-controllers';
import type { ColladaDocument } from './collada-document';
import { readPrimitives, type Primitive } from './collada-geometry';
import { ColladaMaterials, type UvSetFinder } from './collada-materials';
import type { PlacedNode } from './collada-nodes';
import { faultAt, nameOf } from './collada-values';

/** A skin may wrap a morph, which wraps the geometry. */
const MAX_CONTROLLERS = 2;

function uvSetFinder(
  binding: XmlNode | undefined,
  uvSets: (string | undefined)[] = [],
): UvSetFinder {
  const inputs = childrenNamed(binding, 'bind_vertex_input');
  return (texcoord) => {
    const input = inputs.find(({ attributes }) => attributes.semantic === texcoord);
    return input ? Math.max(0, uvSets.indexOf(input.attributes.input_set)) : 0;
  };
}

/** Adds the meshes that nodes instance, with their skins and morphs, to a model that has its nodes. */
export class ColladaMeshes {
  /** The morphs that each animation address drives. */
  readonly morphs = new Map<string, number[]>();
  readonly materials: ColladaMaterials;
  private readonly primitives = new Map<XmlNode, Primitive[]>();
  private readonly indexOf: Map<XmlNode, number>;

  constructor(
    private readonly context: DecodeContext,
    private readonly document: ColladaDocument,
    private readonly model: LazyModel,
    private readonly placed: PlacedNode[],
    private readonly budget: Budget,
  ) {
    this.materials = new ColladaMaterials(context, document);
    this.indexOf = new Map(placed.map(({ element }, index) => [element, index]));
    model.materials = this.materials.list;
    model.textures = this.materials.textures.list;
  }

  async addAll(): Promise<void> {
    for (const [node, { element }] of this.placed.entries()) {
      for (const instance of element.children) {
        if (instance.name !== 'instance_geometry' && instance.name !== 'instance_controller')
          continue;
        await this.add(instance, instance.attributes.url, node, nameOf(element));
      }
    }
    if (this.placed.length > 0) return;
    // A library of geometry has no scene.
    for (const geometry of this.document.library('geometries'))
      await this.add(geometry, geometry.attributes.id, -1, nameOf(geometry));
  }

  private async add(
    instance: XmlNode,
    url: string | undefined,
    node: number,
    nodeName: string,
  ): Promise<void> {
    const { context, document, model } = this;
    const { primitives = [], skin } =
      context.attempt(`the mesh "${nodeName}"`, () => this.resolve(instance, url)) ?? {};
    const bound = childrenNamed(
      childAtPath(instance, 'bind_material', 'technique_common'),
      'instance_material',
    );
    const bindings = new Map(bound.map((binding) => [binding.attributes.symbol, binding]));
    this.budget.spendInstances(primitives.length);
    for (const { element, geometry, lines, uvSets } of primitives) {
      const symbol = element.attributes.material;
      const binding = bindings.get(symbol);
      const stored = document.find(binding?.attributes.target ?? symbol, 'material');
      const name = primitives.length > 1 && stored ? `${nodeName} ${nameOf(stored)}` : nodeName;
      const source = context.ref(element.path);
      if (lines)
        model.helpers.push({ name, group: 'Lines and points', node, lines, shown: true, source });
      if (!geometry) continue;
      const material = await this.materials.indexOf(
        stored,
        geometry.colors !== undefined,
        uvSetFinder(binding, uvSets),
      );
      model.meshes.push({ name, geometry, material, node, skin, source });
    }
  }

  private resolve(
    instance: XmlNode,
    url: string | undefined,
  ): { primitives: Primitive[]; skin?: number } {
    const { context, document, budget } = this;
    const controllers = new Map<string, XmlNode>();
    let target = document.find(
      url,
      instance.name === 'instance_controller' ? 'controller' : 'geometry',
    );
    for (let depth = 0; target?.name === 'controller' && depth < MAX_CONTROLLERS; depth++) {
      const body = childAtPath(target, 'skin') ?? childAtPath(target, 'morph');
      if (body) controllers.set(body.name, body);
      target =
        document.find(body?.attributes.source, 'geometry') ??
        document.find(body?.attributes.source, 'controller');
    }
    if (target?.name !== 'geometry') throw faultAt(instance, `expected geometry at ${url}`);
    const plain = this.primitives.get(target) ?? readPrimitives(context, document, target, budget);
    this.primitives.set(target, plain);
    if (controllers.size === 0) return { primitives: plain };

    const [skin, morph] = [controllers.get('skin'), controllers.get('morph')];
    const weights = skin && readWeights(document, skin);
    const shapes = morph ? readMorph(document, morph) : [];
    budget.spendInstances(shapes.length);
    const morphs = shapes.map(({ name, weight, address }) => {
      const index = this.model.morphs.push({ name, weight }) - 1;
      this.morphs.set(address, [...(this.morphs.get(address) ?? []), index]);
      return index;
    });
    const primitives = plain.map((primitive) => {
      budget.spendNumbers(primitive.points.length * (12 + shapes.length * 3));
      const geometry: Geometry | undefined = primitive.geometry && {
        ...primitive.geometry,
        influences: weights?.influences(primitive.points),
        morphTargets: morph && shapes.map((shape, i) => shape.target(primitive, morphs[i])),
      };
      return { ...primitive, geometry };
    });
    return { primitives, skin: skin && this.addSkin(instance, skin) };
  }

  private addSkin(instance: XmlNode, element: XmlNode): number {
    const { document, model } = this;
    const roots = childrenNamed(instance, 'skeleton').flatMap(
      ({ text }) => document.find(text, 'node') ?? [],
    );
    this.budget.spendNumbers(this.placed.length * (roots.length + 1));
    const find = jointFinder(roots, this.indexOf);
    const skin = readSkin(document, element, (name) => {
      const node = find(name);
      if (node !== undefined) model.nodes[node].kind = 'bone';
      else
        this.context.report('warning', 'bad-joint', `the scene has no joint "${name}"`, {
          field: element.path,
        });
      return node ?? -1;
    });
    return model.skins.push(skin) - 1;
  }
}
