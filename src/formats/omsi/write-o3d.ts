import { linearToSrgb } from '../../asset/model/material';
import { identityMatrix } from '../../asset/model/transforms';
import { ByteSink } from '../../binary/struct/byte-sink';
import { writeField, writeFields } from '../../binary/struct/encode';
import { u16, u32, u8 } from '../../binary/struct/scalars';
import type { BakedModel, Surface } from '../../export/bake/baked-model';
import { BakedSkeleton } from '../../export/bake/skeleton';
import { TextureFiles } from '../../export/bake/texture-files';
import type { ModelWriter } from '../../export/model-writer';
import { baseName } from '../../files/paths';
import { CONVENTIONS } from './mesh-data';
import {
  LONG,
  LONG_INDICES,
  Material,
  Matrix,
  NO_KEY,
  SDK_LIMIT,
  SECTIONS,
  SHORT,
  shortString,
  Vertex,
} from './o3d-layout';

const MAGIC = 0x1984;
const SDK_VERSION = 1;
const LONG_VERSION = 7;
const MAX_NAME_LENGTH = 255;
const MAX_WEIGHTS_PER_BONE = 0xffff;

const sectionTag = (name: string) =>
  Number(Object.keys(SECTIONS).find((tag) => SECTIONS[Number(tag)] === name));
const fittingName = (name: string) =>
  name.replace(/[^ -~\u00a0-\u00ff]/g, '_').slice(-MAX_NAME_LENGTH);
const srgb = (color: number[]) =>
  color.slice(0, 3).map((value) => linearToSrgb(Math.min(1, value)));

/** The weights of each bone. Whatever no bone takes stays with the mesh. */
function bonesOf(baked: BakedModel, firstVertices: number[]) {
  if (baked.surfaces.every(({ mesh }) => mesh.skin === undefined)) return [];
  const { joints, influences } = new BakedSkeleton(baked, { weightsPerVertex: 4, scales: false });
  const bones = joints.map(({ name }) => ({
    name,
    weights: [] as { vertex: number; weight: number }[],
  }));
  influences.forEach(({ perVertex, joints: slots, weights }, surface) => {
    weights.forEach((weight, slot) => {
      const vertex = firstVertices[surface] + Math.floor(slot / perVertex);
      if (weight > 0 && joints[slots[slot]].node >= 0)
        bones[slots[slot]].weights.push({ vertex, weight });
    });
  });
  if (joints.some(({ parent }) => parent >= 0))
    baked.notes.add('bones keep their names and weights, but not their hierarchy');
  // A bone with more weights than its count can state is listed several times.
  return bones.flatMap(({ name, weights }) =>
    Array.from({ length: Math.ceil(weights.length / MAX_WEIGHTS_PER_BONE) }, (_, part) => ({
      name,
      weights: weights.slice(part * MAX_WEIGHTS_PER_BONE, (part + 1) * MAX_WEIGHTS_PER_BONE),
    })),
  );
}

async function materialRecords(
  baked: BakedModel,
  materials: Surface['material'][],
  textures: TextureFiles,
) {
  const records = [];
  for (const material of materials) {
    const { baseColor, emissive, maps } = material;
    const stated = maps.baseColor && baseName(baked.model.textures[maps.baseColor.texture].name);
    records.push({
      diffuse: [...srgb(baseColor), baseColor[3]],
      specular: [0, 0, 0],
      emissive: maps.emissive ? [0, 0, 0] : srgb(emissive),
      power: 0,
      texture: fittingName((await textures.map(material, 'baseColor')) ?? stated ?? ''),
    });
  }
  return records;
}

export const o3dWriter: ModelWriter = {
  conventions: CONVENTIONS,
  holds: ['bones', 'uvs'],
  maps: ['baseColor', 'opacity'],
  async write(baked, stem) {
    const { surfaces } = baked;
    const firstVertices = [0];
    for (const { positions } of surfaces)
      firstVertices.push(firstVertices[firstVertices.length - 1] + positions.length / 3);
    const vertexCount = firstVertices[surfaces.length];
    const triangleCount = surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
    const fitsSdk = Math.max(vertexCount, triangleCount) <= SDK_LIMIT;
    if (!fitsSdk)
      baked.notes.add(
        `the mesh is beyond the SDK's ${SDK_LIMIT} vertices or triangles, so it is version ${LONG_VERSION}`,
      );
    const [count, index] = fitsSdk ? [u16, SHORT] : [u32, LONG];

    const sink = new ByteSink();
    const beginSection = (name: string) => writeField(sink, u8, sectionTag(name));
    writeField(sink, u16, MAGIC);
    writeFields(sink, u8, fitsSdk ? [SDK_VERSION] : [LONG_VERSION, LONG_INDICES]);
    if (!fitsSdk) writeField(sink, u32, NO_KEY);

    beginSection('vertices');
    writeField(sink, count, vertexCount);
    for (const { positions, normals, uvs } of surfaces) {
      for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
        const row = (values: Float32Array, width: number) => [
          ...values.subarray(vertex * width, (vertex + 1) * width),
        ];
        writeField(sink, Vertex, {
          position: row(positions, 3),
          normal: row(normals, 3),
          uv: row(uvs, 2),
        });
      }
    }

    const materials = [...new Set(surfaces.map(({ material }) => material))];
    beginSection('triangles');
    writeField(sink, count, triangleCount);
    surfaces.forEach((surface, i) => {
      const material = materials.indexOf(surface.material);
      for (let at = 0; at < surface.indices.length; at += 3) {
        const corners = Array.from(
          surface.indices.subarray(at, at + 3),
          (vertex) => vertex + firstVertices[i],
        );
        writeField(sink, index.triangle, { corners, material });
      }
    });

    const textures = new TextureFiles(baked, stem, 'tga');
    beginSection('materials');
    writeField(sink, u16, materials.length);
    writeFields(sink, Material, await materialRecords(baked, materials, textures));
    beginSection('pivot');
    writeField(sink, Matrix, [...identityMatrix()]);

    const bones = bonesOf(baked, firstVertices);
    if (bones.length > 0) {
      beginSection('bones');
      writeField(sink, u16, bones.length);
    }
    for (const { name, weights } of bones) {
      writeField(sink, shortString, fittingName(name));
      writeField(sink, u16, weights.length);
      writeFields(sink, index.weight, weights);
    }
    return { bytes: sink.finish(), companions: textures.files };
  },
};
