import { createModel, createNode, type LazyModel } from '../../asset/model/model';
import { markerLines, transformLines } from '../../asset/model/shapes';
import { composeMatrix, transformFromAxes } from '../../asset/model/transforms';
import type { Vec3 } from '../../asset/model/vectors';
import { stemOf } from '../../files/paths';
import type { DecodeContext } from '../format';
import { Budget } from '../shared/budget';
import { numberAt } from './blocks';
import { MaterialBuilder, settingsBySlot } from './materials';
import { CONVENTIONS, type MeshFile } from './mesh-data';
import { motionOf } from './motion';
import { settingOf, viewsOf, type Part } from './parts';
import { Variables } from './variables';

/** The bits of `[viewpoint]`. */
const VIEWS = { Exterior: 1, Interior: 2, 'As traffic': 4, Everything: 7 };
/** One mesh file can be listed any number of times. */
const MAX_PIECES = 200_000;
const MAX_SKINNED_VERTICES = 20_000_000;

/** A marker with a long X axis, which is the one that animations turn about. */
const ORIGIN_LINES = Float32Array.of(...markerLines(0.04), 0, 0, 0, 0.3, 0, 0);

interface Placed {
  part: Part;
  /** The node that holds the mesh, and the outermost of those that move it. */
  node: number;
  outermost: number;
  firstMesh: number;
  endMesh: number;
  bones: Map<string, number>;
}

/** Puts the parts of an object together as one model. */
export class Assembly {
  private readonly model = createModel(CONVENTIONS);
  private readonly placed: Placed[] = [];
  private readonly materials: MaterialBuilder;
  private readonly variables: Variables;
  private readonly pieces = new Budget('materials and bones', MAX_PIECES);
  private readonly skinning = new Budget('skinned vertices', MAX_SKINNED_VERTICES);

  constructor(private readonly context: DecodeContext) {
    this.materials = new MaterialBuilder(context);
    this.variables = new Variables(context);
  }

  /** A part whose file is missing or protected still moves the parts that hang on it. */
  async add(part: Part, file?: MeshFile): Promise<void> {
    const { nodes, meshes } = this.model;
    const name = stemOf(part.head.values.at(0) ?? '');
    const node = nodes.push(createNode(name, 'node', { source: part.head.source })) - 1;
    const outermost = this.addMotions(part, node, file);
    const placed = {
      part,
      node,
      outermost,
      firstMesh: meshes.length,
      bones: new Map<string, number>(),
    };
    if (file) {
      this.pieces.spend(file.materials.length + file.surfaces.length + file.bones.length);
      await this.addSurfaces(part, file, node, this.addSkin(file, node, placed.bones));
      this.addOrigin(file, node);
    }
    this.placed.push({ ...placed, endMesh: meshes.length });
  }

  finish(): LazyModel {
    this.linkParts();
    this.addViews();
    const textures = this.materials.textures.list;
    return { ...this.model, textures, controls: this.variables.controls() };
  }

  /** Each animation is a node at its origin. The first moves the mesh first, so it is innermost. */
  private addMotions(part: Part, meshNode: number, file?: MeshFile): number {
    const { nodes } = this.model;
    let inner = meshNode;
    for (const animation of part.animations) {
      const motion = motionOf(animation, file?.pivot?.matrix);
      if (!motion) continue;
      const { origin, variable, source } = motion;
      const name = `${nodes[meshNode].name}: ${variable}`;
      const child = nodes[inner];
      inner = nodes.push(createNode(name, 'node', { translation: origin, source })) - 1;
      child.parent = inner;
      child.translation = child.translation.map((value, axis) => value - origin[axis]) as Vec3;
      this.variables.addMotion(inner, motion);
    }
    return inner;
  }

  private addSkin(file: MeshFile, parent: number, byName: Map<string, number>) {
    if (file.bones.length === 0) return undefined;
    const { nodes, skins } = this.model;
    this.skinning.spend(file.indices.length);
    const joints = file.bones.map(({ name, source }) => {
      byName.set(name.toLowerCase(), nodes.length);
      return nodes.push(createNode(name, 'bone', { parent, source })) - 1;
    });
    // Every joint rests at the origin, so the vertices are already in its space.
    return skins.push({ joints: [...joints, parent] }) - 1;
  }

  private async addSurfaces(part: Part, file: MeshFile, node: number, skin?: number) {
    const { meshes, materials, nodes } = this.model;
    const settings = settingsBySlot(this.context, part, file.materials);
    const condition = settingOf(part, '[visible]');
    const isShadow = settingOf(part, '[isshadow]') !== undefined;
    for (const { slot, geometry } of file.surfaces) {
      const stored = part.isCollision ? undefined : file.materials.at(slot);
      const name = `${nodes[node].name} ${slot}${stored?.texture ? `: ${stored.texture}` : ''}`;
      const material = stored && (await this.materials.build(stored, name, settings.get(slot)));
      if (condition) {
        const variable = condition.values.at(0) ?? '';
        this.variables.addSwitch(variable, meshes.length, numberAt(condition, 1));
      }
      meshes.push({
        name,
        geometry,
        node,
        skin,
        material: material ? materials.push(material) - 1 : -1,
        lod: part.lod,
        hidden: isShadow || undefined,
        auxiliary: part.isCollision,
        source: geometry.triangleSource?.array ?? file.source,
      });
    }
  }

  private addOrigin({ pivot }: MeshFile, node: number): void {
    if (!pivot) return;
    const { matrix, source } = pivot;
    // Exporters leave a scale in the matrix, which would shrink the marker to nothing.
    const axes = [0, 4, 8].flatMap((column) => matrix.slice(column, column + 3));
    const frame = composeMatrix(transformFromAxes(matrix.slice(12, 15), axes));
    const lines = transformLines(ORIGIN_LINES.slice(), frame);
    const name = `Origin of ${this.model.nodes[node].name}`;
    this.model.helpers.push({ name, group: 'Animation origins', node, lines, source });
  }

  /** `[animparent]` names an earlier `[mesh_ident]`; `[setbone]` counts the meshes of its level. */
  private linkParts(): void {
    const { nodes } = this.model;
    const byName = new Map<string, number>();
    const levels: number[][] = [];
    for (const { part, node, outermost } of this.placed) {
      const parent = settingOf(part, '[animparent]');
      const parentNode = byName.get(parent?.values.at(0)?.toLowerCase() ?? '');
      if (parentNode !== undefined) {
        nodes[outermost].parent = parentNode;
      } else if (parent) {
        const message = `no earlier [mesh_ident] is called "${parent.values.at(0) ?? ''}"`;
        const { file, path: field } = parent.source;
        this.context.report('warning', 'unmatched-parent', message, { file, field });
      }
      const name = settingOf(part, '[mesh_ident]')?.values.at(0);
      if (name) byName.set(name.toLowerCase(), node);
      if (!part.isCollision) (levels[part.lod] ??= []).push(node);
    }
    for (const { part, bones } of this.placed) {
      for (const block of part.settings.filter(({ keyword }) => keyword === '[setbone]')) {
        const bone = bones.get(block.values.at(0)?.toLowerCase() ?? '');
        const carrier = levels[part.lod].at(numberAt(block, 1));
        if (bone !== undefined && carrier !== undefined) nodes[bone].parent = carrier;
      }
    }
  }

  private addViews(): void {
    const limited = this.placed.filter(({ part }) => viewsOf(part) !== 0);
    if (limited.length === 0) return;
    this.model.variants = Object.entries(VIEWS).map(([name, bits]) => ({
      name,
      changes: limited
        .filter(({ part }) => !(viewsOf(part) & bits))
        .flatMap(({ firstMesh, endMesh }) =>
          Array.from({ length: endMesh - firstMesh }, (_, i) => ({
            mesh: firstMesh + i,
            hidden: true,
          })),
        ),
    }));
  }
}
