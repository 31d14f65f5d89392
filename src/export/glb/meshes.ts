import type { Geometry, Mesh } from '../../asset/model/model';
import { meshStates, partName, type Look, type MeshState } from '../../asset/model/parts';
import { isMirrored } from '../../asset/pose/deform';
import type { Pose } from '../../asset/pose/pose';
import { unlessEmpty, type Def, type GltfDocument } from './document';
import { writeGeometry } from './geometry';
import type { MaterialWriter } from './materials';
import type { NodeTable } from './nodes';
import { shapesOf, type Shape } from './shapes';
import type { SkinWriter } from './skins';

const VARIANTS = 'KHR_materials_variants';

/** Where one of the model's meshes went. */
export interface PlacedMesh {
  index: number;
  mesh: Mesh;
  /** The glTF node that holds it. */
  node: number;
  shapes: Shape[];
}

interface Writers {
  document: GltfDocument;
  nodes: NodeTable;
  skins: SkinWriter;
  materials: MaterialWriter;
}

export class MeshWriter {
  private readonly states: MeshState[];
  private readonly variants: MeshState[][];
  private readonly primitives = new Map<Geometry, Map<string, Def>>();

  /** `playedFrames` are the vertex frames that the clips show, by node. */
  constructor(
    private readonly writers: Writers,
    private readonly rest: Pose,
    look: Look,
    private readonly playedFrames: Map<number, Set<number>>,
  ) {
    const { model } = rest;
    const variants = model.variants.length > 1 ? model.variants : [];
    this.states = meshStates(model, look);
    this.variants = variants.map(({ name }) => meshStates(model, { ...look, variant: name }));
  }

  /** The document's own `extensions`. */
  extensions(): Def | undefined {
    if (this.variants.length === 0) return undefined;
    const variants = this.rest.model.variants.map(({ name }) => ({ name }));
    return this.writers.document.extension(VARIANTS, { variants });
  }

  async write(index: number): Promise<PlacedMesh> {
    const { document, nodes, skins, materials } = this.writers;
    const { model } = this.rest;
    const mesh = model.meshes[index];
    const name = mesh.name || partName(model, { kind: 'mesh', index });
    const { material } = this.states[index];
    const shapes = shapesOf(mesh, model.morphs, this.playedFrames.get(mesh.node) ?? []);
    const primitive = {
      ...this.primitiveOf(mesh, shapes, !!model.materials[material].vertexColors),
      material: await materials.materialFor(material, mesh.geometry.uvs.length),
      extensions: await this.variantMappings(index),
    };
    const node = this.carrierOf(mesh, name);
    nodes.defs[node].mesh = document.share('meshes', {
      name,
      primitives: [primitive],
      weights: unlessEmpty(shapes.map((shape) => shape.weightIn(this.rest))),
      extras: shapes.length > 0 ? { targetNames: shapes.map((shape) => shape.name) } : undefined,
    });
    if (mesh.skin !== undefined) {
      nodes.defs[node].skin = skins.skinFor(mesh.skin, nodes.spaces[mesh.node]);
    }
    return { index, mesh, node, shapes };
  }

  /** Only its joints place a skinned mesh, so glTF wants its node at the top of the scene. */
  private carrierOf({ node, skin }: Mesh, name: string): number {
    const { nodes } = this.writers;
    if (skin !== undefined) return nodes.add(name, -1);
    const def = nodes.defs[node];
    const isOwn = def.name === name && def.children.length === 0 && def.mesh === undefined;
    return isOwn && this.rest.model.nodes[node].kind === 'node' ? node : nodes.add(name, node);
  }

  private primitiveOf(mesh: Mesh, shapes: Shape[], tinted: boolean): Def {
    const { geometry, node, skin } = mesh;
    const space = this.writers.nodes.spaces[node];
    // In glTF, joints that mirror do not turn a mesh's faces as a node does.
    const reversed = skin === undefined ? space.mirrors : isMirrored(mesh, this.rest);
    const key = JSON.stringify([space, reversed, tinted, shapes]);
    const uses = this.primitives.get(geometry) ?? new Map<string, Def>();
    const primitive =
      uses.get(key) ??
      writeGeometry(this.writers.document, geometry, { space, reversed, tinted, shapes });
    this.primitives.set(geometry, uses.set(key, primitive));
    return primitive;
  }

  private async variantMappings(index: number): Promise<Def | undefined> {
    const { document, materials } = this.writers;
    const uvSets = this.rest.model.meshes[index].geometry.uvs.length;
    const byMaterial = new Map<number, number[]>();
    for (const [variant, states] of this.variants.entries()) {
      const material =
        this.states[index].shown && !states[index].shown
          ? materials.invisible()
          : await materials.materialFor(states[index].material, uvSets);
      if (!byMaterial.get(material)?.push(variant)) byMaterial.set(material, [variant]);
    }
    const mappings = [...byMaterial].map(([material, variants]) => ({ material, variants }));
    return mappings.length > 0 ? document.extension(VARIANTS, { mappings }) : undefined;
  }
}
