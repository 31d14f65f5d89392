// Format reference: https://github.com/Garux/netradiant-custom
import { SORT } from '../../../asset/model/material';
import { createModel, type LazyModel } from '../../../asset/model/model';
import { counted } from '../../../display/wording';
import type { Decoder } from '../../format';
import { Budget } from '../../shared/budget';
import { ID_TECH_CONVENTIONS } from '../../shared/idtech/conventions';
import { entityTable, textOf } from './entities';
import { MapGeometry } from './map-geometry';
import { SURFACE_TYPES } from './map-layout';
import { MapMaterials, type MapMaterial } from './map-materials';
import { EntityPlacer, listSounds } from './place-entities';
import { readMap, type MapFile } from './read-map';

const DRAWN_TYPES: unknown[] = ['flat', 'patch', 'triangles'];

/** The surfaces of one brush model that share a material, and so a draw call. */
interface Batch {
  brushModel: number;
  material: MapMaterial;
  surfaces: number[];
}

async function gatherBatches(map: MapFile, materials: MapMaterials, geometry: MapGeometry) {
  const { context, surfaces } = map;
  const budget = new Budget('surfaces', context.file.size);
  const batches: Batch[] = [];
  const damaged: number[] = [];
  for (const [brushModel, { firstSurface, surfaceCount }] of map.models.entries()) {
    const byMaterial = new Map<MapMaterial, Batch>();
    const end = Math.min(firstSurface + surfaceCount, surfaces.length);
    for (let index = Math.max(0, firstSurface); index < end; index++) {
      const surface = surfaces[index];
      budget.spend(1);
      if (!DRAWN_TYPES.includes(SURFACE_TYPES[surface.type]) || surface.vertexCount === 0) continue;
      if (!geometry.isSound(surface)) {
        damaged.push(index);
        continue;
      }
      const material = await materials.find(surface, `surfaces[${index}]`);
      const batch = byMaterial.get(material) ?? { brushModel, material, surfaces: [] };
      byMaterial.set(material, batch);
      if (batch.surfaces.push(index) === 1) batches.push(batch);
    }
  }
  if (damaged.length > 0) {
    const message = `not drawn, for naming data that the file lacks: ${counted(damaged.length, 'surface')}`;
    context.report('warning', 'damaged', message, { field: `surfaces[${damaged[0]}]` });
  }
  return batches;
}

function caveatOf({ surfaces, entities }: MapFile, { materials }: LazyModel): string | undefined {
  const hasType = (name: string) => surfaces.some(({ type }) => SURFACE_TYPES[type] === name);
  const hasClass = (pattern: RegExp) =>
    entities.some((one) => pattern.test(textOf(one, 'classname')));
  const omitted = [
    materials.some(({ sort = SORT.opaque }) => sort < SORT.sky) && 'views in mirrors and portals',
    hasType('flare') && 'flares',
    hasType('foliage') && 'foliage',
    surfaces.some((one) => 'styleLightmaps' in one && one.styleLightmaps[0] >= 0) && 'light styles',
    hasClass(/^(misc_skyportal|props_skyportal)$/i) && 'the sky portal',
    hasClass(/^(item|weapon|ammo)_/i) && 'the models of items',
    hasClass(/^func_(door|plat|train|bobbing|rotating|pendulum)/i) && 'the motion of movers',
  ].filter(Boolean);
  return omitted.length > 0 ? `Not drawn: ${omitted.join(', ')}` : undefined;
}

export const decodeMap: Decoder = async (context) => {
  const map = await readMap(context);
  const materials = new MapMaterials(map);
  const geometry = new MapGeometry(map, materials.lightmaps.gain);
  const batches = await gatherBatches(map, materials, geometry);
  await materials.listOtherShaders();
  await listSounds(context, map.entities);

  const model = createModel(ID_TECH_CONVENTIONS, {
    materials: materials.list,
    textures: materials.textures,
    isLevel: true,
    opensThroughCamera: true,
  });
  const placer = new EntityPlacer(context, model);
  await placer.placeAll(map.entities);
  for (const { brushModel, material, surfaces } of context.isSkimmed ? [] : batches) {
    const owner = placer.brushModels.get(brushModel);
    const { name } = materials.list[material.index];
    // The game shows a brush model only through an entity.
    const isShown = brushModel === 0 || (!!owner && !owner.isTrigger);
    model.meshes.push({
      name: brushModel === 0 ? name : `*${brushModel} ${name}`,
      geometry: geometry.merge(surfaces),
      material: material.index,
      node: owner?.node ?? -1,
      hidden: !material.isDrawn || !isShown,
      source: context.ref(`surfaces[${surfaces[0]}]`),
    });
  }
  model.caveat = caveatOf(map, model);
  return { version: map.version, model, tables: [entityTable(context, map.entities)] };
};
