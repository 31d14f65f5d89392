import type { Geometry, LazyModel } from '../../asset/model';
import { createNode } from '../../asset/model';
import { composeMatrix } from '../../asset/transforms';
import type { DecodeContext } from '../format';
import { Budget } from '../shared/budget';
import type { MorphDriver } from './fbx-clips';
import { blendShapesOf, morphTarget, readSkinning } from './fbx-deformers';
import { readSurfaces, type Surface } from './fbx-geometry';
import type { FbxMaterials } from './fbx-materials';
import type { FbxObject } from './fbx-objects';
import { child } from './fbx-record';
import { geometricTransform } from './fbx-transform';

/** Adds the meshes of the file's models, with their skins and morphs, to a model that has its nodes. */
export class FbxMeshes {
  readonly morphDrivers: MorphDriver[] = [];
  readonly bindWorlds = new Map<number, Float32Array>();
  private readonly surfaces = new Map<FbxObject, Surface[]>();
  private readonly budget = new Budget('the scene');

  constructor(
    private readonly context: DecodeContext,
    private readonly model: LazyModel,
    private readonly indexOf: Map<FbxObject, number>,
    private readonly materials: FbxMaterials,
  ) {}

  async add(object: FbxObject, ownNode: number): Promise<void> {
    const { context, model } = this;
    // Before version 7, a model holds its own geometry.
    const owner = child(object.record, 'Vertices') ? object : object.inputsOf('Geometry').at(0);
    if (!owner) return;
    if (owner.subtype !== 'Mesh' && !child(owner.record, 'PolygonVertexIndex')) {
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
    const deformed = context.attempt(`the mesh "${object.name}"`, () =>
      this.deform(owner, geometric && composeMatrix(geometric)),
    );
    const { surfaces = [], skin } = deformed ?? {};

    const [materials, textures] = [object.inputsOf('Material'), object.inputsOf('Texture')];
    this.budget.spendInstances(surfaces.length);
    for (const { geometry, materialSlot, textureSlot } of surfaces) {
      const stored = materials.at(materialSlot) ?? materials.at(0);
      model.meshes.push({
        name: surfaces.length > 1 ? `${object.name} ${stored?.name ?? materialSlot}` : object.name,
        geometry,
        material: await this.materials.indexOf(
          stored,
          textures[textureSlot],
          geometry.colors !== undefined,
        ),
        node,
        skin,
        hidden: object.properties.number('Visibility', 1) === 0,
        source: context.ref(owner.path),
      });
    }
  }

  private deform(
    owner: FbxObject,
    geometric?: Float32Array,
  ): { surfaces: Surface[]; skin?: number } {
    const { model, budget } = this;
    const plain = this.surfaces.get(owner) ?? readSurfaces(this.context, owner.record, budget);
    this.surfaces.set(owner, plain);
    const skinning = readSkinning(owner, this.indexOf, geometric);
    const shapes = blendShapesOf(owner);
    if (!skinning && shapes.length === 0) return { surfaces: plain };

    const firstMorph = model.morphs.length;
    budget.spendInstances(shapes.length);
    for (const shape of shapes) {
      model.morphs.push({
        name: shape.name,
        weight: shape.object.properties.number(shape.property, 0) / 100,
      });
      this.morphDrivers.push(shape);
    }
    for (const node of skinning?.skin.joints ?? []) model.nodes[node].kind = 'bone';
    for (const [node, world] of skinning?.bindWorlds ?? [])
      if (!this.bindWorlds.has(node)) this.bindWorlds.set(node, world);

    const surfaces = plain.map((surface) => {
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
    return { surfaces, skin: skinning && model.skins.push(skinning.skin) - 1 };
  }
}
