import { indexInto } from '../../binary/struct/annotations';
import { struct, vector } from '../../binary/struct/composites';
import { annotate, type Field } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { f32, u16, u32, u8 } from '../../binary/struct/scalars';
import {
  readMesh,
  readPalette,
  readPool,
  readUvs,
  readVoxelBlock,
  readVoxelTypes,
  rowsLeft,
  type ChunkReader,
} from './m3d-geometry-chunks';
import { PROPERTIES, type M3dLayout } from './m3d-layout';
import type { Color, StoredMaterial, Weight } from './model3d-content';

export const MAP_FLAG = 128;
export const NORMAL_MAP = 136;
const COLOR_PROPERTIES = ['Kd', 'Ka', 'Ks', 'Ke', 'Tf'];

/** The weights come first, and then a bone for each that is not zero. */
function readSkin(row: RecordReader, layout: M3dLayout, bone: Field<number>): Weight[] {
  const count = layout.weightsPerVertex;
  const weights = count === 1 ? [255] : row.read('weights', vector(u8, count));
  return weights
    .filter((byte) => byte > 0)
    .map((byte) => ({ bone: row.read('bone', bone), weight: byte / 255 }));
}

const readSkeleton: ChunkReader = (chunk, layout, content) => {
  const boneCount = chunk.read('boneCount', layout.count('bone'));
  const skinCount = chunk.read('skinCount', layout.count('skin'));
  const bone = indexInto(layout.index('bone'), chunk.pathOf('bones'));
  const Bone = struct('Bone', {
    parent: bone,
    name: layout.string,
    position: layout.vertex,
    orientation: layout.vertex,
  });
  content.bones = chunk
    .array('bones', Bone, boneCount)
    .map((stored, index) => ({ ...stored, path: `${chunk.pathOf('bones')}[${index}]` }));
  content.skins = chunk.list('skins', skinCount, (row) => readSkin(row, layout, bone));
};

function keywordOf(id: number): string | undefined {
  if (id === NORMAL_MAP) return 'map_N';
  const keyword = PROPERTIES[id % MAP_FLAG];
  return keyword && (id >= MAP_FLAG ? `map_${keyword}` : keyword);
}

function propertyField(keyword: string, layout: M3dLayout): Field<number | string | Color> {
  if (keyword.startsWith('map_')) return annotate(layout.string, (file) => ({ link: { file } }));
  if (COLOR_PROPERTIES.includes(keyword)) return layout.color;
  return keyword === 'il' ? u8 : f32;
}

const readMaterial: ChunkReader = (chunk, layout, content) => {
  const material: StoredMaterial = { properties: new Map(), path: chunk.tree.path };
  content.materials.set(chunk.read('name', layout.string), material);
  while (chunk.remaining > 0) {
    const keyword = keywordOf(chunk.peek(u8));
    // A property has no length, so nothing after an unknown one can be read.
    if (!keyword) return void chunk.bytes('unknownProperties', chunk.remaining);
    const property = chunk.read(
      keyword,
      struct('Property', { id: u8, value: propertyField(keyword, layout) }),
    );
    material.properties.set(keyword, property.value);
  }
};

const readAction: ChunkReader = (chunk, layout, content) => {
  const name = chunk.read('name', layout.string);
  const frameCount = chunk.read('frameCount', u16);
  const milliseconds = chunk.read('milliseconds', u32);
  const Change = struct('Change', {
    bone: layout.index('bone'),
    position: layout.vertex,
    orientation: layout.vertex,
  });
  if (Change.size === 0)
    throw chunk.fault('frames', 'expected a header that gives bone indices a width');
  const frames = chunk.list('frames', frameCount, (row) => ({
    milliseconds: row.read('milliseconds', u32),
    changes: row.array('changes', Change, row.read('changeCount', layout.count('changes'))),
  }));
  content.actions.push({ name, milliseconds, frames, path: chunk.tree.path });
};

const readLabels: ChunkReader = (chunk, { string, color, vertex }, content) => {
  chunk.read('group', struct('LabelGroup', { name: string, language: string, color }));
  const Label = struct('Label', { position: vertex, text: string });
  chunk.array('labels', Label, rowsLeft(chunk, Label.size)).forEach((label, index) => {
    content.labels.push({ ...label, path: `${chunk.pathOf('labels')}[${index}]` });
  });
};

const readAsset: ChunkReader = (chunk, layout, content) => {
  const name = chunk.read('name', layout.string);
  content.assets.set(name, chunk.bytes('data', chunk.remaining));
};

const readShape: ChunkReader = (chunk, layout, content) => {
  const name = chunk.read('name', layout.string);
  chunk.read('bone', layout.index('bone'));
  chunk.bytes('commands', chunk.remaining);
  content.undrawn.push({ what: `the shape "${name}"`, path: chunk.tree.path });
};

const readScript: ChunkReader = (chunk, layout, content) => {
  content.undrawn.push({
    what: `the script "${chunk.read('name', layout.string)}"`,
    path: chunk.tree.path,
  });
};

export const CHUNK_READERS = new Map<string, ChunkReader>([
  ['CMAP', readPalette],
  ['TMAP', readUvs],
  ['VRTS', readPool],
  ['BONE', readSkeleton],
  ['MTRL', readMaterial],
  ['PROC', readScript],
  ['MESH', readMesh],
  ['SHPE', readShape],
  ['VOXT', readVoxelTypes],
  ['VOXD', readVoxelBlock],
  ['LBLS', readLabels],
  ['ACTN', readAction],
  ['ASET', readAsset],
]);
