import { restWorldMatrices } from '../../asset/model/hierarchy';
import { createNode, type Geometry, type LazyModel } from '../../asset/model/model';
import { composeMatrix } from '../../asset/model/transforms';
import type { DecodeContext } from '../format';
import { restInBindPose } from '../shared/animation/bind-pose';
import { Budget } from '../shared/budget';
import { childAtPath } from '../shared/text/named-children';
import { CarriedSkins } from './fbx-carried-skins';
import { readSurfaces, type Surface } from './fbx-geometry';
import type { FbxMaterials } from './fbx-materials';
import type { FbxDocument, FbxObject } from './fbx-objects';
import { childText } from './fbx-record';
import { blendShapesOf, morphTarget, type BlendShape } from './fbx-shapes';
import { clustersOf, readSkinning, type Skinning } from './fbx-skins';
import { isMovedByKeys, type Take } from './fbx-takes';
import { geometricTransform } from './fbx-transform';

/** Adds the meshes of the file's models, with their skins and morphs, to a model that has its nodes. */
export class FbxMeshes {
  /** One for each of the model's morphs. */
  readonly shapes: BlendShape[] = [];
  readonly carried: CarriedSkins;
  private readonly surfaces = new Map<FbxObject, Surface[]>();
  private readonly skinned: {
    object: FbxObject;
    node: number;
    owner: FbxObject;
    skinning: Skinning;
  }[] = [];
  /** Version 6 repeats an instance's geometry under one name, and gives only one of them the skin. */
  private readonly legacySkinOwners = new Map<string, FbxObject>();
  private readonly savedWorlds: Float32Array[];
  private readonly budget = new Budget('the scene');

  constructor(
    private readonly context: DecodeContext,
    private readonly document: FbxDocument,
    private readonly model: LazyModel,
    private readonly indexOf: Map<FbxObject, number>,
    private readonly materials: FbxMaterials,
  ) {
    this.carried = new CarriedSkins(model.nodes, this.budget);
    this.savedWorlds = restWorldMatrices(model.nodes);
    for (const object of indexOf.keys()) {
      const name = childText(object.record, 'NodeAttributeName');
      if (name !== '' && clustersOf(object).length > 0) this.legacySkinOwners.set(name, object);
    }
  }

  async addAll(takes: Take[]): Promise<void> {
    for (const [object, node] of this.indexOf) await this.add(object, node);
    // Where skins disagree about a bone, the first decides.
    const bindWorlds = this.skinned.flatMap(({ skinning }) => [...skinning.bindWorlds]).reverse();
    restInBindPose(this.model.nodes, new Map(bindWorlds));
    if (this.document.application === 'Maya')
      this.context.attempt('the moved skins', () => this.carryMovedSkins(takes));
  }

  /**
   * Only where the author plainly meant it. A mesh that merely lies below a moving node has, in most
   * rigs, been told not to follow it, which FBX cannot record.
   */
  private carryMovedSkins(takes: Take[]): void {
    const uses = new Map<FbxObject, number>();
    for (const { owner } of this.skinned) uses.set(owner, (uses.get(owner) ?? 0) + 1);
    for (const { object, node, owner, skinning } of this.skinned) {
      if (uses.get(owner) !== 1 || isMovedByKeys(object, takes))
        this.carried.carry(skinning.skin, node, skinning.boundAt);
    }
  }

  private async add(object: FbxObject, ownNode: number): Promise<void> {
    const { context, model } = this;
    // Before version 7, a model holds its own geometry.
    const owner = childAtPath(object.record, 'Vertices')
      ? object
      : object.inputsOf('Geometry').at(0);
    if (!owner) return;
    if (owner.subtype !== 'Mesh' && !childAtPath(owner.record, 'PolygonVertexIndex')) {
      context.report(
        'info',
        'not-drawn',
        `"${object.name}" is ${owner.subtype} geometry, which is not drawn`,
        { field: owner.path },
      );
      return;
    }
    const geometric = geometricTransform(object.properties);
    const node = geometric
      ? model.nodes.push(
          createNode(`${object.name} (geometry)`, 'node', { parent: ownNode, ...geometric }),
        ) - 1
      : ownNode;
    const deformed = context.attempt(`the mesh "${object.name}"`, () => {
      const skinning = this.addSkin(object, ownNode, owner, geometric && composeMatrix(geometric));
      const surfaces = this.deform(owner, skinning);
      return { surfaces, skin: skinning && model.skins.push(skinning.skin) - 1 };
    });
    const { surfaces = [], skin } = deformed ?? {};

    const [materials, textures] = [object.inputsOf('Material'), object.inputsOf('Texture')];
    this.budget.spendInstances(surfaces.length);
    for (const { geometry, materialSlot, textureSlot, uvNames } of surfaces) {
      const stored = materials.at(materialSlot) ?? materials.at(0);
      model.meshes.push({
        name: surfaces.length > 1 ? `${object.name} ${stored?.name ?? materialSlot}` : object.name,
        geometry,
        material: await this.materials.indexOf(
          stored,
          textures[textureSlot],
          geometry.colors !== undefined,
          uvNames,
        ),
        node,
        skin,
        hidden: object.properties.number('Visibility', 1) === 0,
        source: context.ref(owner.path),
      });
    }
  }

  private addSkin(object: FbxObject, node: number, geometry: FbxObject, geometric?: Float32Array) {
    const isSkinned = clustersOf(geometry).length > 0;
    const name = childText(geometry.record, 'NodeAttributeName');
    const owner = isSkinned ? geometry : this.legacySkinOwners.get(name);
    const saved = { mesh: this.savedWorlds[node], nodes: this.savedWorlds };
    const skinning = owner && readSkinning(owner, this.indexOf, saved, geometric);
    if (!skinning) return undefined;
    for (const joint of skinning.skin.joints) this.model.nodes[joint].kind = 'bone';
    this.skinned.push({ object, node, owner, skinning });
    return skinning;
  }

  private deform(owner: FbxObject, skinning?: Skinning): Surface[] {
    const { model, budget } = this;
    const plain = this.surfaces.get(owner) ?? readSurfaces(this.context, owner.record, budget);
    this.surfaces.set(owner, plain);
    const shapes = blendShapesOf(owner, this.document.application.startsWith('Blender'));
    if (!skinning && shapes.length === 0) return plain;

    const firstMorph = model.morphs.length;
    budget.spendInstances(shapes.length);
    for (const shape of shapes) {
      model.morphs.push({ name: shape.name, weight: shape.weightAt(shape.saved) });
      this.shapes.push(shape);
    }
    return plain.map((surface) => {
      budget.spendNumbers(surface.points.length * (12 + shapes.length));
      const morphTargets = shapes.flatMap(
        (shape, i) => morphTarget(shape, surface.points, firstMorph + i) ?? [],
      );
      const geometry: Geometry = {
        ...surface.geometry,
        influences: skinning?.weights.influences(surface.points),
        morphTargets: morphTargets.length > 0 ? morphTargets : undefined,
      };
      return { ...surface, geometry };
    });
  }
}
