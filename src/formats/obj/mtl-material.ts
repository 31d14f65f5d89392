import {
  createMaterial,
  type MapSlot,
  type Material,
  type TextureBinding,
} from '../../asset/model/material';
import { stemOf } from '../../files/paths';
import { exportedTexture, linearRgb, roughnessOfShininess } from '../shared/authoring';
import type { TextureSet } from '../shared/companions/textures';
import { settleOpacity } from '../shared/opacity-maps';
import { noteUnshownMap } from '../shared/unshown-map';
import { uvPlacement } from '../shared/uv-placement';
import type { MtlMap, MtlMaterial } from './mtl-parser';
import { groupName } from './obj-names';

const MAP_SLOTS = new Map<string, MapSlot>([
  ['map_kd', 'baseColor'],
  ['map_ks', 'specular'],
  ['map_ke', 'emissive'],
  ['map_d', 'opacity'],
  ['map_pr', 'roughness'],
  ['map_pm', 'metalness'],
  ['norm', 'normal'],
  ['map_kn', 'normal'],
  ['map_bump', 'normal'],
  ['bump', 'normal'],
]);
/** Exporters put both height maps and normal maps under `bump`. Only the name tells them apart. */
const NORMAL_MAP_NAME = /norm|nrm|ddn|[_-](n|nm|nor|local)([_-]|$)/i;

function sampling({ options }: MtlMap): Partial<TextureBinding> {
  const numbers = (option: string) => options.get(option)?.map(Number);
  return {
    transform: uvPlacement({ scale: numbers('s'), offset: numbers('o') }),
    wrap: options.get('clamp')?.[0] === 'on' ? ['clamp', 'clamp'] : undefined,
  };
}

async function bindMaps({ statements, context }: MtlMaterial, textures: TextureSet) {
  const maps: Material['maps'] = {};
  for (const [keyword, { map, path }] of statements) {
    const slot = MAP_SLOTS.get(keyword);
    if (!map?.file) continue;
    const request = exportedTexture(map.file, path);
    if (!slot) await context.find({ ...request, role: 'texture', unused: true });
    const texture = slot && (await textures.find(request, context));
    const isHeightMap = keyword.endsWith('bump') && !NORMAL_MAP_NAME.test(stemOf(map.file));
    if (slot && texture !== undefined && !isHeightMap) maps[slot] = { texture, ...sampling(map) };
    else noteUnshownMap(context, keyword, path);
  }
  return maps;
}

export async function buildMaterial(stored: MtlMaterial, textures: TextureSet): Promise<Material> {
  const { name, statements, context, path } = stored;
  const numbers = (keyword: string) => statements.get(keyword)?.numbers ?? [];
  const maps = await bindMaps(stored, textures);
  // A map replaces its colour: exporters leave `Kd` at grey or black beside one.
  const showsMap = maps.baseColor && textures.list[maps.baseColor.texture].load;
  const diffuse = showsMap || numbers('kd').length === 0 ? [1] : numbers('kd');
  // `Tr` means opacity to some exporters and its opposite to others, so nothing may vanish by it.
  const alpha = numbers('d').at(0) ?? (1 - (numbers('tr').at(0) ?? 0) || 1);
  const material = createMaterial(groupName(name), {
    baseColor: [...linearRgb(diffuse), alpha],
    emissive: linearRgb(maps.emissive ? [1] : numbers('ke')),
    roughness: maps.roughness
      ? 1
      : (numbers('pr').at(0) ?? roughnessOfShininess(numbers('ns').at(0) ?? 6)),
    metalness: maps.metalness ? 1 : (numbers('pm').at(0) ?? 0),
    blend: alpha < 1 || maps.opacity ? 'blend' : 'opaque',
    maps,
    parameters: [...statements.values()].map(({ keyword, text }) => ({
      name: keyword,
      value: text,
    })),
    source: context.ref(path),
  });
  return settleOpacity(material, textures);
}
