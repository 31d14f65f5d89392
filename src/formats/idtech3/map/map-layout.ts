import {
  colorOf,
  enumOf,
  fileName,
  flagsOf,
  hexOf,
  indexInto,
  offsetOf,
} from '../../../binary/struct/annotations';
import { arrayOf, struct, vector } from '../../../binary/struct/composites';
import { f32, i32, u32, u8 } from '../../../binary/struct/scalars';
import { count, name, vec3 } from '../../shared/idtech/layout';

export const LIGHTMAP_SIDE = 128;
export const SURFACE_TYPES = ['none', 'flat', 'patch', 'triangles', 'flare', 'foliage'] as const;

/** In the order of the header. Only Raven's maps have the last. */
export const LUMP_NAMES = [
  'entities',
  'shaders',
  'planes',
  'nodes',
  'leaves',
  'leafSurfaces',
  'leafBrushes',
  'models',
  'brushes',
  'brushSides',
  'vertices',
  'indices',
  'fogs',
  'surfaces',
  'lightmaps',
  'lightGrid',
  'visibility',
  'lightIndices',
] as const;

export type LumpName = (typeof LUMP_NAMES)[number];

const vec2 = vector(f32, 2);
const corner = vector(i32, 3);
const rgb = colorOf(vector(u8, 3), 255);
const rgba = colorOf(vector(u8, 4), 255);
const shader = indexInto(i32, 'shaders');
const plane = indexInto(i32, 'planes');
const styles = vector(u8, 4);

export const Lump = struct('Lump', { offset: offsetOf(u32), length: u32 });
export const Plane = struct('Plane', { normal: vec3, distance: f32 });
export const Node = struct('Node', { plane, children: vector(i32, 2), min: corner, max: corner });

export const Leaf = struct('Leaf', {
  cluster: i32,
  area: i32,
  min: corner,
  max: corner,
  firstSurface: indexInto(i32, 'leafSurfaces'),
  surfaceCount: i32,
  firstBrush: indexInto(i32, 'leafBrushes'),
  brushCount: i32,
});

export const BrushModel = struct('Model', {
  min: vec3,
  max: vec3,
  firstSurface: indexInto(i32, 'surfaces'),
  surfaceCount: count,
  firstBrush: indexInto(i32, 'brushes'),
  brushCount: i32,
});

export const Brush = struct('Brush', {
  firstSide: indexInto(i32, 'brushSides'),
  sideCount: i32,
  shader,
});

export const FogVolume = struct('Fog', {
  name: fileName(name),
  brush: indexInto(i32, 'brushes'),
  visibleSide: i32,
});

function shaderEntry(skyFlag: number, noDrawFlag: number) {
  const surfaceFlags = flagsOf(u32, { [skyFlag]: 'sky', [noDrawFlag]: 'nodraw' });
  return struct('Shader', { name: fileName(name), surfaceFlags, contents: hexOf(u32) });
}

const surfaceStart = {
  shader,
  fog: indexInto(i32, 'fogs'),
  type: enumOf(i32, SURFACE_TYPES),
  firstVertex: indexInto(i32, 'vertices'),
  vertexCount: i32,
  firstIndex: indexInto(i32, 'indices'),
  indexCount: i32,
};

const surfaceEnd = {
  lightmapSize: vector(i32, 2),
  lightmapOrigin: vec3,
  lightmapAxes: vector(f32, 6, 3),
  normal: vec3,
  patchWidth: i32,
  patchHeight: i32,
};

const ID_NO_DRAW = 0x80;
const RAVEN_NO_DRAW = 0x200000;

export const ID_LAYOUT = {
  lumpCount: 17,
  noDrawFlag: ID_NO_DRAW,
  Shader: shaderEntry(0x4, ID_NO_DRAW),
  BrushSide: struct('BrushSide', { plane, shader }),
  GridPoint: struct('GridPoint', { ambient: rgb, directed: rgb, direction: vector(u8, 2) }),
  Vertex: struct('Vertex', {
    position: vec3,
    uv: vec2,
    lightmapUv: vec2,
    normal: vec3,
    color: rgba,
  }),
  Surface: struct('Surface', {
    ...surfaceStart,
    lightmap: i32,
    lightmapCorner: vector(i32, 2),
    ...surfaceEnd,
  }),
};

/** Raven's maps keep all light four times over, for lights that flicker or can be switched. */
export const RAVEN_LAYOUT = {
  lumpCount: 18,
  noDrawFlag: RAVEN_NO_DRAW,
  Shader: shaderEntry(0x2000, RAVEN_NO_DRAW),
  BrushSide: struct('BrushSide', { plane, shader, surface: indexInto(i32, 'surfaces') }),
  GridPoint: struct('GridPoint', {
    ambient: arrayOf(rgb, 4),
    directed: arrayOf(rgb, 4),
    styles,
    direction: vector(u8, 2),
  }),
  Vertex: struct('Vertex', {
    position: vec3,
    uv: vec2,
    lightmapUv: vec2,
    styleUvs: vector(f32, 6, 2),
    normal: vec3,
    color: rgba,
    styleColors: arrayOf(rgba, 3),
  }),
  Surface: struct('Surface', {
    ...surfaceStart,
    lightmapStyles: styles,
    vertexStyles: styles,
    lightmap: i32,
    styleLightmaps: vector(i32, 3),
    lightmapCorners: vector(i32, 8, 4),
    ...surfaceEnd,
  }),
};
