import type { Variant } from '../../../asset/model/model';
import { baseName, stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import type { GltfExport } from '../../shared/gltf-dialect';
import { readJson } from '../../shared/text/json';
import { Depot } from '../depot';
import type { MaterialChain } from '../materials/chain';
import { MaterialList } from '../materials/material-list';
import type { Property } from '../property';
import { Dump, linkDepotPaths } from './dump';

const SUBMESH = /^submesh_(\d+)_LOD_(\d+)/;

async function readMaterialJson(context: DecodeContext): Promise<Property> {
  return new Dump(context).at(await readJson(context, linkDepotPaths));
}

/** The export flattens each chain, so only a value that equals the template's has a known origin. */
function chainOf(material: Property, templates: Map<string, Property>): MaterialChain {
  const own = baseName(material.context.file.path);
  const template = material.get('MaterialTemplate').text();
  const defaults = templates.get(template)?.get('Data');
  const names = new Set([own, material.get('BaseMaterial').text(template), template]);
  const parameters: MaterialChain['parameters'] = new Map();
  for (const [name, value] of material.get('Data').entries()) {
    const isDefault = value.scalar !== undefined && value.scalar === defaults?.get(name).scalar;
    parameters.set(name, { value, resource: value.resource(), origin: isDefault ? template : own });
  }
  const links = [...names].map((name) => ({ name }));
  return { links, parameters, isMasked: material.get('EnableMask').flag() };
}

/** Each appearance's name has its index appended. */
function appearancesOf(root: Property) {
  return root
    .get('Appearances')
    .entries()
    .map(([key, at], index) => ({
      name: key.endsWith(String(index)) ? key.slice(0, -String(index).length) : key,
      chunkMaterials: at.items().map((item) => item.text()),
      source: at.ref,
    }));
}

/** Gives a glTF that WolvenKit exported its levels of detail, and the materials listed beside it. */
export async function applyWolvenKitExport(context: DecodeContext, { model, origins }: GltfExport) {
  const submeshes = model.meshes.map(({ name }) => SUBMESH.exec(name));
  const levelOf = (index: number) => Math.floor(Math.log2(Number(submeshes[index]?.[2]) || 1));
  const finest = submeshes.reduce((min, _, index) => Math.min(min, levelOf(index)), Infinity);
  model.meshes.forEach((mesh, index) => (mesh.lod = Math.min(7, levelOf(index) - finest)));

  const name = `${stemOf(context.file.path).replace(/\.mesh$/, '')}.Material.json`;
  const paths = [`./${name}`, `./${stemOf(context.file.path)}.Material.json`];
  const file = await context.find({ name, role: 'materials', paths, optional: true });
  const root = file && (await context.read(file, readMaterialJson));
  if (!root) return;

  const named = (list: string) =>
    new Map(
      root
        .get(list)
        .items()
        .map((item) => [item.get('Name').text(), item]),
    );
  const templates = named('MaterialTemplates');
  const list = new MaterialList(new Depot(context), model);
  const materials = new Map<string | undefined, number>();
  for (const [key, material] of named('Materials')) {
    materials.set(key, await list.add(key, chainOf(material, templates), material.ref));
  }

  const materialOf = (mesh: number, appearance: number, chunkMaterials: string[] = []) => {
    const { raw } = origins[mesh].mesh.get('extras').get('materialNames').at(appearance);
    const stated = typeof raw === 'string' ? raw : chunkMaterials[Number(submeshes[mesh]?.[1])];
    return materials.get(stated) ?? materials.get(`@${String(stated).split('@').at(-1)}`);
  };
  const appearances = appearancesOf(root);
  new Budget('the appearances').spendInstances(appearances.length * model.meshes.length);
  model.variants = appearances.map(({ name, chunkMaterials, source }, index): Variant => ({
    name,
    source,
    changes: origins.map((_, mesh) => ({
      mesh,
      material: materialOf(mesh, index, chunkMaterials),
    })),
  }));
  model.meshes.forEach((mesh, index) => {
    mesh.material = materialOf(index, 0, appearances.at(0)?.chunkMaterials) ?? mesh.material;
  });
}
