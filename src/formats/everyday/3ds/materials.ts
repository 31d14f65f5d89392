import {
  createMaterial,
  type MapSlot,
  type Material,
  type TextureBinding,
  type Wrap,
} from '../../../asset/model/material';
import type { DecodeContext } from '../../format';
import { exportedTexture, linearRgb, roughnessOfShininess } from '../../shared/authoring';
import type { TextureSet } from '../../shared/companions/textures';
import { settleOpacity } from '../../shared/opacity-maps';
import { childAtPath } from '../../shared/text/named-children';
import { noteUnshownMap } from '../../shared/unshown-map';
import { uvPlacement } from '../../shared/uv-placement';
import type { Chunk } from './chunks';

const MAP_SLOTS = new Map<string, MapSlot>([
  ['textureMap', 'baseColor'],
  ['specularMap', 'specular'],
  ['opacityMap', 'opacity'],
  ['selfIlluminationMap', 'emissive'],
]);
const MIRRORED = 0x2;
const UNTILED = 0x10;
const MAX_SHININESS = 128;

function numberAt(chunk: Chunk, fallback: number, ...path: string[]): number {
  return childAtPath(chunk, ...path)?.numbers?.[0] ?? fallback;
}

/** 3D Studio moves the picture, where a binding moves the UVs, and scales about its middle. */
function sampling(map: Chunk): Partial<TextureBinding> {
  const tiling = numberAt(map, 0, 'tiling');
  const wrap: Wrap = tiling & MIRRORED ? 'mirror' : tiling & UNTILED ? 'clamp' : 'repeat';
  const [u, v] = [numberAt(map, 1, 'uScale') || 1, numberAt(map, 1, 'vScale') || 1];
  const transform = uvPlacement({
    scale: [u, v],
    offset: [
      -numberAt(map, 0, 'uOffset') * u + (1 - u) / 2,
      numberAt(map, 0, 'vOffset') * v + (1 - v) / 2,
    ],
    degrees: numberAt(map, 0, 'angle'),
    pivot: [0.5, 0.5],
  });
  return { wrap: [wrap, wrap], transform };
}

export async function readMaterial(
  context: DecodeContext,
  chunk: Chunk,
  textures: TextureSet,
): Promise<Material> {
  const maps: Material['maps'] = {};
  for (const map of chunk.children) {
    const [slot, file] = [MAP_SLOTS.get(map.name), childAtPath(map, 'file')];
    if (!file?.text) continue;
    const texture = await textures.find(exportedTexture(file.text, file.path));
    if (slot) maps[slot] = { texture, ...sampling(map) };
    else noteUnshownMap(context, map.name, map.path);
  }
  const showsMap = maps.baseColor && textures.list[maps.baseColor.texture].load;
  const stored = childAtPath(chunk, 'diffuse', 'color')?.numbers ?? [0.7];
  const diffuse = linearRgb(showsMap ? [1] : Array.from(stored));
  const glow = maps.baseColor ? 0 : numberAt(chunk, 0, 'selfIllumination', 'percent');
  // Some exporters write the opacity here, so nothing may vanish by it.
  const alpha = 1 - numberAt(chunk, 0, 'transparency', 'percent') || 1;
  const material = createMaterial(childAtPath(chunk, 'materialName')?.text ?? '', {
    baseColor: [...diffuse, alpha],
    emissive: maps.emissive ? [1, 1, 1] : [diffuse[0] * glow, diffuse[1] * glow, diffuse[2] * glow],
    roughness: roughnessOfShininess(numberAt(chunk, 0.05, 'shininess', 'percent') * MAX_SHININESS),
    doubleSided: !!childAtPath(chunk, 'twoSided'),
    blend: alpha < 1 ? 'blend' : 'opaque',
    maps,
    source: context.ref(chunk.path),
  });
  return settleOpacity(material, textures);
}
