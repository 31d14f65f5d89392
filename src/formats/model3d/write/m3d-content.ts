import { uniqueNames } from '../../../asset/model/hierarchy';
import { linearToSrgb, type MapSlot, type Material } from '../../../asset/model/material';
import type { Transform } from '../../../asset/model/transforms';
import { FormatError } from '../../../binary/format-error';
import type { BakedModel, Surface } from '../../../export/bake/baked-model';
import { BakedSkeleton } from '../../../export/bake/skeleton';
import { plainName, TextureFiles } from '../../../export/bake/texture-files';
import { withoutExtension } from '../../../files/paths';
import { MAP_FLAG, NORMAL_MAP } from '../m3d-chunks';
import { M3dTables, packColor, WEIGHTS_PER_VERTEX } from './m3d-tables';

const PROPERTY = { diffuse: 0, specular: 2, emissive: 4, roughness: 64, metalness: 65 };
const MAX_FRAMES = 0xffff;

export const MAP_PROPERTIES = new Map<MapSlot, number>([
  ['baseColor', MAP_FLAG + PROPERTY.diffuse],
  ['specular', MAP_FLAG + PROPERTY.specular],
  ['emissive', MAP_FLAG + PROPERTY.emissive],
  ['roughness', MAP_FLAG + PROPERTY.roughness],
  ['metalness', MAP_FLAG + PROPERTY.metalness],
  ['normal', NORMAL_MAP],
]);

type Property = [id: number, kind: 'color' | 'float' | 'string', value: number];

async function propertiesOf(material: Material, tables: M3dTables, textures: TextureFiles) {
  const { baseColor, emissive, roughness, metalness, blend } = material;
  const srgb = (color: number[], alpha: number) =>
    packColor([...color.slice(0, 3).map(linearToSrgb), alpha]);
  const properties: Property[] = [
    [PROPERTY.diffuse, 'color', srgb(baseColor, blend === 'opaque' ? 1 : baseColor[3])],
    [PROPERTY.emissive, 'color', srgb(emissive, 1)],
    [PROPERTY.roughness, 'float', roughness],
    [PROPERTY.metalness, 'float', metalness],
  ];
  // Readers take a colour map in place of the colour, so the colour is worked into it.
  const tint = baseColor.slice(0, 3).some((value) => value < 0.99)
    ? baseColor.with(3, 1)
    : undefined;
  for (const [slot, id] of MAP_PROPERTIES) {
    const file = await textures.map(material, slot, slot === 'baseColor' ? tint : undefined);
    if (file !== undefined) properties.push([id, 'string', tables.string(withoutExtension(file))]);
  }
  return properties;
}

/** Each frame lists only the bones that have changed since the one before. */
function actionsOf(baked: BakedModel, skeleton: BakedSkeleton, tables: M3dTables) {
  const rowsOf = (transforms: Transform[]) =>
    transforms.map(({ translation, rotation }, bone) => ({
      bone,
      position: tables.position(translation),
      orientation: tables.rotation(rotation),
    }));
  const bindPose = rowsOf(skeleton.bindPose);
  const actions = skeleton.clips.map((sampled) => {
    const { clip, fps } = sampled;
    if (sampled.frames > MAX_FRAMES)
      throw new FormatError(`"${clip.name}" has more than ${MAX_FRAMES} frames`, {}, 'too-large');
    let before = bindPose;
    const frames = Array.from({ length: sampled.frames }, (_, frame) => {
      const rows = rowsOf(skeleton.transformsIn(baked.poseAt(sampled, frame)));
      const changes = rows.filter(
        ({ bone, position, orientation }) =>
          position !== before[bone].position || orientation !== before[bone].orientation,
      );
      before = rows;
      return { milliseconds: Math.round(Math.min(frame / fps, clip.duration) * 1000), changes };
    });
    return {
      name: tables.string(plainName(clip.name)),
      milliseconds: Math.round(clip.duration * 1000),
      frames,
    };
  });
  const bones = skeleton.joints.map(({ name, parent }, bone) => ({
    ...bindPose[bone],
    name: tables.string(plainName(name)),
    parent,
  }));
  return { bones, actions };
}

/** All that a file holds, as rows of its tables. Their sizes then decide the widths of its fields. */
export async function m3dContent(baked: BakedModel, stem: string) {
  const tables = new M3dTables(plainName(stem));
  const skeleton = new BakedSkeleton(baked, {
    weightsPerVertex: WEIGHTS_PER_VERTEX,
    scales: false,
  });
  skeleton.noteSkinningError();
  const textures = new TextureFiles(baked, stem, 'png', false);

  // Only faces without a material show their vertex colours.
  const showsColors = ({ colors, material }: Surface) => colors && !material.maps.baseColor;
  const used = [
    ...new Set(baked.surfaces.flatMap((surface) => (showsColors(surface) ? [] : surface.material))),
  ];
  const names = uniqueNames(used.map(({ name }) => ({ name: plainName(name) || 'material' })));
  const materials: { name: number; properties: Property[] }[] = [];
  for (const [i, material] of used.entries()) {
    materials.push({
      name: tables.string(plainName(names[i])),
      properties: await propertiesOf(material, tables, textures),
    });
  }

  const meshes = baked.surfaces.map((surface, index) => {
    const { positions, normals, uvs, colors, indices } = surface;
    const skins =
      skeleton.joints.length > 0 ? tables.skinsOf(skeleton.influences[index]) : undefined;
    const corners = Array.from({ length: positions.length / 3 }, (_, vertex) => {
      const row = (values: Float32Array, width: number) =>
        values.subarray(vertex * width, (vertex + 1) * width);
      return {
        position: tables.position(
          row(positions, 3),
          colors && packColor(row(colors, 4)),
          skins?.[vertex],
        ),
        uv: tables.uv(row(uvs, 2)),
        normal: tables.normal(row(normals, 3)),
      };
    });
    return {
      material: showsColors(surface) ? 0 : materials[used.indexOf(surface.material)].name,
      corners,
      indices,
    };
  });
  const assets = textures.files.map(({ name, bytes }) => ({
    name: tables.string(withoutExtension(name)),
    bytes,
  }));
  return { tables, materials, meshes, assets, ...actionsOf(baked, skeleton, tables) };
}

export type M3dContent = Awaited<ReturnType<typeof m3dContent>>;
