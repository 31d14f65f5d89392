import { uniqueNames } from '../../asset/model/hierarchy';
import { linearToSrgb, type MapSlot, type Material } from '../../asset/model/material';
import type { Surface } from '../../export/bake/baked-model';
import { plainName, TextureFiles } from '../../export/bake/texture-files';
import type { ModelWriter } from '../../export/model-writer';
import { encodeLines, numberList } from '../../export/number-text';
import { Y_UP } from '../shared/authoring';

const MAP_KEYWORDS = new Map<MapSlot, string>([
  ['baseColor', 'map_Kd'],
  ['specular', 'map_Ks'],
  ['emissive', 'map_Ke'],
  ['roughness', 'map_Pr'],
  ['metalness', 'map_Pm'],
  ['normal', 'norm'],
]);

const srgb = (color: number[]) => numberList(color.slice(0, 3).map(linearToSrgb));

async function materialLines(name: string, material: Material, textures: TextureFiles) {
  const { baseColor, emissive, roughness, metalness, blend } = material;
  const lines = [
    `newmtl ${name}`,
    `Kd ${srgb(baseColor)}`,
    `Ke ${srgb(emissive)}`,
    `Pr ${numberList([roughness])}`,
    `Pm ${numberList([metalness])}`,
  ];
  if (blend !== 'opaque' && baseColor[3] < 1) lines.push(`d ${numberList([baseColor[3]])}`);
  // Readers take a colour map in place of `Kd`, so the colour is worked into it.
  const tint = baseColor.slice(0, 3).some((value) => value < 0.99)
    ? baseColor.with(3, 1)
    : undefined;
  for (const [slot, keyword] of MAP_KEYWORDS) {
    const file = await textures.map(material, slot, slot === 'baseColor' ? tint : undefined);
    if (file === undefined) continue;
    lines.push(`${keyword} ${file}`);
    if (slot !== 'baseColor') continue;
    lines[1] = 'Kd 1 1 1';
    if (blend === 'mask' || blend === 'blend') lines.push(`map_d ${file}`);
  }
  return [...lines, ''];
}

function* objLines(surfaces: Surface[], library: string, materialNames: Map<Material, string>) {
  yield `mtllib ${library}`;
  let first = 1;
  for (const { name, material, positions, normals, uvs, colors, indices } of surfaces) {
    yield `o ${plainName(name)}`;
    const count = positions.length / 3;
    for (let vertex = 0; vertex < count; vertex++) {
      const color = colors ? ` ${numberList(colors.subarray(vertex * 4, vertex * 4 + 3))}` : '';
      yield `v ${numberList(positions.subarray(vertex * 3, vertex * 3 + 3))}${color}`;
    }
    for (let at = 0; at < uvs.length; at += 2) yield `vt ${numberList(uvs.subarray(at, at + 2))}`;
    for (let at = 0; at < normals.length; at += 3)
      yield `vn ${numberList(normals.subarray(at, at + 3))}`;
    yield `usemtl ${materialNames.get(material)}`;
    for (let at = 0; at < indices.length; at += 3) {
      const corners = Array.from(indices.subarray(at, at + 3), (vertex) => vertex + first);
      yield `f ${corners.map((row) => `${row}/${row}/${row}`).join(' ')}`;
    }
    first += count;
  }
}

export const objWriter: ModelWriter = {
  conventions: Y_UP,
  holds: ['uvs', 'vertexColors'],
  maps: [...MAP_KEYWORDS.keys(), 'opacity'],
  async write(baked, stem) {
    const materials = [...new Set(baked.surfaces.map(({ material }) => material))];
    const names = uniqueNames(
      materials.map(({ name }) => ({ name: plainName(name) || 'material' })),
    ).map(plainName);
    const textures = new TextureFiles(baked, stem, 'png');
    const lines: string[] = [];
    for (const [i, material] of materials.entries())
      lines.push(...(await materialLines(names[i], material, textures)));
    const library = { name: `${stem}.mtl`, bytes: encodeLines(lines) };
    const materialNames = new Map(materials.map((material, i) => [material, names[i]]));
    return {
      bytes: encodeLines(objLines(baked.surfaces, library.name, materialNames)),
      companions: [library, ...textures.files],
    };
  },
};
