import { fileName, hexOf, offsetOf } from '../../../binary/struct/annotations';
import { struct, vector } from '../../../binary/struct/composites';
import { annotate } from '../../../binary/struct/field';
import { f32, i16, i32, u8 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { count, name, recordOffset, vec3, versionOf } from '../../shared/idtech/layout';

/** Positions are stored in 64ths of a unit. */
export const POSITION_SCALE = 1 / 64;

export const TagHeader = struct('TagHeader', {
  magic: fixedString(4),
  version: versionOf(1),
  tagCount: count,
  endOffset: i32,
});

/** What follows the version in both MD3 and MDC. */
export const commonHeaderFields = {
  name,
  flags: hexOf(i32),
  frameCount: count,
  tagCount: count,
  surfaceCount: count,
  skinCount: i32,
  frameOffset: offsetOf(i32),
};

export const Md3Header = struct('Md3Header', {
  magic: fixedString(4),
  version: versionOf(15),
  ...commonHeaderFields,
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
  triangleOffset: recordOffset,
  shaderOffset: recordOffset,
  uvOffset: recordOffset,
  vertexOffset: recordOffset,
  endOffset: recordOffset,
});

export const Md3Shader = struct('Md3Shader', { name: fileName(name), index: i32 });

export const Md3Vertex = struct('Md3Vertex', {
  position: annotate(vector(i16, 3), (stored) => ({
    meaning: stored.map((value) => value * POSITION_SCALE).join(', '),
  })),
  normalFromZ: u8,
  normalAzimuth: u8,
});

/** A vertex of an MDC's compressed frame: its way from the key frame, and its normal's number. */
export const MdcDelta = struct('MdcDelta', { offset: vector(u8, 3), normal: u8 });
