import {
  createMaterial,
  type BlendMode,
  type MapSlot,
  type Material,
  type MaterialParameter,
  type TextureBinding,
} from '../../asset/model/material';
import type { Vec3 } from '../../asset/model/vectors';
import type { DecodeContext } from '../format';
import type { JsonValue } from '../shared/text/json-value';
import { extension } from './gltf-buffers';
import type { GltfTextures } from './gltf-textures';

const BLEND_MODES = new Map<string, BlendMode>([
  ['MASK', 'mask'],
  ['BLEND', 'blend'],
]);
/** How much of its opacity a fully transmissive surface loses. There is no refraction. */
const GLASS_CLARITY = 0.75;

/** Every value below `owner`, extensions and extras too, named by its keys. */
function listParameters(owner: JsonValue, prefix = ''): MaterialParameter[] {
  return owner.entries().flatMap(([key, item]): MaterialParameter[] => {
    const { raw } = item;
    const name = prefix + key;
    if (name === 'name') return [];
    if (item.isObject) {
      const isWrapper = name === 'extensions' || name === 'pbrMetallicRoughness';
      return listParameters(item, isWrapper ? '' : `${name}.`);
    }
    const isVector = Array.isArray(raw) && raw.every((part) => typeof part === 'number');
    const isPlain = typeof raw === 'string' || typeof raw === 'number' || typeof raw === 'boolean';
    return [{ name, value: isVector || isPlain ? raw : JSON.stringify(raw) }];
  });
}

export async function readMaterial(
  context: DecodeContext,
  stored: JsonValue,
  index: number,
  textures: GltfTextures,
): Promise<Material> {
  const strength = extension(stored, 'KHR_materials_emissive_strength')
    .get('emissiveStrength')
    .number(1);
  const material = createMaterial(stored.get('name').string(`material ${index}`), {
    emissive: stored
      .get('emissiveFactor')
      .vector([0, 0, 0])
      .map((c) => c * strength) as Vec3,
    blend: BLEND_MODES.get(stored.get('alphaMode').string('')) ?? 'opaque',
    alphaCutoff: stored.get('alphaCutoff').number(0.5),
    doubleSided: stored.get('doubleSided').raw === true,
    unlit: extension(stored, 'KHR_materials_unlit').exists,
    parameters: listParameters(stored),
    source: context.ref(stored.path),
  });
  const bind = async (slot: MapSlot, info: JsonValue, reading?: Partial<TextureBinding>) => {
    const binding = await textures.binding(info);
    if (binding) material.maps[slot] = { ...binding, ...reading };
  };

  const glossy = extension(stored, 'KHR_materials_pbrSpecularGlossiness');
  const pbr = stored.get('pbrMetallicRoughness');
  if (glossy.exists) {
    material.baseColor = glossy.get('diffuseFactor').vector(material.baseColor);
    const glossMap = glossy.get('specularGlossinessTexture');
    material.roughness = glossMap.exists ? 1 : 1 - glossy.get('glossinessFactor').number(1);
    await bind('baseColor', glossy.get('diffuseTexture'));
    await bind('specular', glossMap);
    await bind('roughness', glossMap, { channel: 'a', invert: true });
  } else {
    material.baseColor = pbr.get('baseColorFactor').vector(material.baseColor);
    material.roughness = pbr.get('roughnessFactor').number(1);
    material.metalness = pbr.get('metallicFactor').number(1);
    await bind('baseColor', pbr.get('baseColorTexture'));
    await bind('roughness', pbr.get('metallicRoughnessTexture'), { channel: 'g' });
    await bind('metalness', pbr.get('metallicRoughnessTexture'), { channel: 'b' });
    await bind('specular', extension(stored, 'KHR_materials_specular').get('specularColorTexture'));
  }
  const [normal, occlusion] = [stored.get('normalTexture'), stored.get('occlusionTexture')];
  await bind('normal', normal, { strength: normal.get('scale').number(1) });
  await bind('occlusion', occlusion, { strength: occlusion.get('strength').number(1) });
  await bind('emissive', stored.get('emissiveTexture'));

  const transmission = extension(stored, 'KHR_materials_transmission')
    .get('transmissionFactor')
    .number(0);
  if (transmission > 0) {
    material.blend = 'blend';
    material.baseColor[3] *= 1 - GLASS_CLARITY * transmission;
  }
  return material;
}
