import { enumOf, fileName, hexOf, offsetOf } from '../../../binary/struct/annotations';
import { arrayOf, rawBytes, struct, vector } from '../../../binary/struct/composites';
import { f32, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { Box, str8, vec3 } from '../fields';

export const MATERIAL_KINDS: Record<number, string | undefined> = {
  22: 'bow wave',
  26: 'not rendered',
  29: 'texture combo with wind',
  30: 'texture combo',
  31: 'waterfall decal',
  32: 'standard simple',
  34: 'campaign trees',
  38: 'point light',
  45: 'static point light',
  46: 'debug geometry',
  49: 'custom terrain',
  58: 'weighted cloth',
  60: 'cloth',
  61: 'collision',
  62: 'collision shape',
  63: 'tiled dirt map',
  64: 'ship ambient map',
  65: 'weighted',
  66: 'terrain',
  67: 'projected decal',
  68: 'default',
  69: 'grass',
  70: 'weighted skin',
  71: 'decal',
  72: 'decal with dirt',
  73: 'dirt map',
  74: 'tree',
  75: 'tree leaf',
  77: 'weighted decal',
  78: 'weighted decal with dirt',
  79: 'weighted with dirt',
  80: 'weighted skin decal',
  81: 'weighted skin decal with dirt',
  82: 'weighted skin with dirt',
  83: 'water',
  84: 'unlit',
  85: 'weighted unlit',
  86: 'terrain blend',
  87: 'projected decal 2',
  88: 'ignored',
  89: 'tree billboard',
  90: 'river',
  91: 'water displacement volume',
  93: 'rope',
  94: 'campaign vegetation',
  95: 'projected decal 3',
  96: 'weighted texture blend',
  97: 'projected decal 4',
  98: 'global terrain',
  99: 'decal overlay',
  100: 'alpha blend',
  101: 'terrain tiles',
};

/** Named as material files name their slots, so that one rule finds the maps of both. */
export const TEXTURE_SLOTS: Record<number, string | undefined> = {
  0: 'diffuse',
  1: 'normal',
  3: 'mask',
  5: 'ambient_occlusion',
  7: 'tiling_dirt',
  8: 'dirt_alpha_mask',
  10: 'skin_mask',
  11: 'specular',
  12: 'gloss',
  13: 'decal_dirt_map',
  14: 'decal_dirt_mask',
  15: 'decal_mask',
  17: 'diffuse_damage',
  27: 'base_colour',
  29: 'material_map',
};

const VERTEX_FORMATS = {
  0: 'static',
  1: 'collision',
  3: 'two bones',
  4: 'four bones',
  5: 'position',
  6: 'terrain',
  13: 'coloured terrain',
};

export const FileHeader = struct('RigidModelHeader', {
  magic: fixedString(4),
  version: u32,
  lodCount: u16,
  unknown: u16,
  skeleton: fileName(fixedString(128)),
});

const lodFields = {
  meshCount: u32,
  vertexBytes: u32,
  indexBytes: u32,
  firstMesh: offsetOf(u32),
  distance: f32,
};
export const LodV6 = struct('Lod', lodFields);
export const LodV7 = struct('Lod', { ...lodFields, level: u32, quality: u8, unknown: rawBytes(3) });

export const MeshHeader = struct('MeshHeader', {
  material: enumOf(u16, MATERIAL_KINDS),
  flags: hexOf(u16),
  size: u32,
  vertexOffset: offsetOf(u32, 'record'),
  vertexCount: u32,
  indexOffset: offsetOf(u32, 'record'),
  indexCount: u32,
  box: Box,
  shader: fixedString(12),
  shaderData: rawBytes(20),
});

const matrix3x4 = vector(f32, 12, 4);

export const MaterialHeader = struct('MaterialHeader', {
  vertexFormat: enumOf(u16, VERTEX_FORMATS),
  name: fixedString(32),
  textureFolder: fixedString(256),
  filters: fixedString(256),
  padding: rawBytes(2),
  pivot: vec3,
  matrices: arrayOf(matrix3x4, 3),
  matrixIndex: i32,
  parentMatrixIndex: i32,
  attachmentPointCount: u32,
  textureCount: u32,
  stringCount: u32,
  floatCount: u32,
  integerCount: u32,
  vectorCount: u32,
  reserved: rawBytes(124),
});

export const AttachmentPoint = struct('AttachmentPoint', {
  name: fixedString(32),
  matrix: matrix3x4,
  bone: i32,
});
export const TextureRecord = struct('Texture', {
  type: enumOf(i32, TEXTURE_SLOTS),
  path: fileName(fixedString(256)),
});

export const INTEGER_NAMES: Record<number, string | undefined> = {
  0: 'alpha',
  1: 'decal',
  2: 'dirt',
};
export const FLOAT_NAMES: Record<number, string | undefined> = { 0: 'uv scale x', 1: 'uv scale y' };
export const StringParameter = struct('StringParameter', { id: i32, value: str8 });
export const FloatParameter = struct('FloatParameter', {
  id: enumOf(i32, FLOAT_NAMES),
  value: f32,
});
export const IntegerParameter = struct('IntegerParameter', {
  id: enumOf(i32, INTEGER_NAMES),
  value: i32,
});
export const VectorParameter = struct('VectorParameter', { id: i32, value: vector(f32, 4) });
