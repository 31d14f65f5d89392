import { checked, countOf, fileName, hexOf, offsetOf } from '../../binary/annotations';
import { struct, vector } from '../../binary/composites';
import { annotate } from '../../binary/field';
import { f32, i16, i32, u8 } from '../../binary/scalars';
import { fixedString } from '../../binary/strings';

/** Positions are stored in 64ths of a unit. */
export const POSITION_SCALE = 1 / 64;

const name = fixedString(64);
const count = countOf(i32);
const vec3 = vector(f32, 3);
const surfaceOffset = offsetOf(i32, 'record');

export const Md3Header = struct('Md3Header', {
  magic: fixedString(4),
  version: checked(i32, 'version 15', (version) => version === 15),
  name,
  flags: hexOf(i32),
  frameCount: count,
  tagCount: count,
  surfaceCount: count,
  skinCount: i32,
  frameOffset: offsetOf(i32),
  tagOffset: offsetOf(i32),
  surfaceOffset: offsetOf(i32),
  endOffset: i32,
});

export const Md3Frame = struct('Md3Frame', {
  min: vec3,
  max: vec3,
  origin: vec3,
  radius: f32,
  name: fixedString(16),
});

export const Md3Tag = struct('Md3Tag', { name, origin: vec3, axes: vector(f32, 9, 3) });

export const Md3SurfaceHeader = struct('Md3SurfaceHeader', {
  ident: hexOf(i32),
  name,
  flags: hexOf(i32),
  frameCount: i32,
  shaderCount: count,
  vertexCount: count,
  triangleCount: count,
  triangleOffset: surfaceOffset,
  shaderOffset: surfaceOffset,
  uvOffset: surfaceOffset,
  vertexOffset: surfaceOffset,
  endOffset: surfaceOffset,
});

export const Md3Shader = struct('Md3Shader', { name: fileName(name), index: i32 });

export const Md3Vertex = struct('Md3Vertex', {
  position: annotate(vector(i16, 3), (stored) => ({
    meaning: stored.map((value) => value * POSITION_SCALE).join(', '),
  })),
  normalFromZ: u8,
  normalAzimuth: u8,
});
