import { fileName, flagsOf, hexOf, indexInto, offsetOf } from '../../../binary/struct/annotations';
import { arrayOf, struct, vector } from '../../../binary/struct/composites';
import { f32, i16, i32 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { count, name, recordOffset, vec3, versionOf } from '../../shared/idtech/layout';

const magic = fixedString(4);
const boneIndex = indexInto(i32, 'bones');
const detail = { lodScale: f32, lodBias: f32 };
const skeleton = {
  frameCount: count,
  boneCount: count,
  frameOffset: offsetOf(i32),
  boneOffset: offsetOf(i32),
  torsoParent: boneIndex,
};
const body = {
  surfaceCount: count,
  surfaceOffset: offsetOf(i32),
  tagCount: count,
  tagOffset: offsetOf(i32),
};

export const MdsHeader = struct('MdsHeader', {
  magic,
  version: versionOf(4),
  name,
  ...detail,
  ...skeleton,
  ...body,
  endOffset: i32,
});

export const MdmHeader = struct('MdmHeader', {
  magic,
  version: versionOf(3),
  name,
  ...detail,
  ...body,
  endOffset: i32,
});

export const MdxHeader = struct('MdxHeader', {
  magic,
  version: versionOf(2),
  name,
  ...skeleton,
  endOffset: i32,
});

export const Bone = struct('Bone', {
  name,
  parent: boneIndex,
  torsoWeight: f32,
  parentDistance: f32,
  flags: flagsOf(i32, { 1: 'tag' }),
});

export const BonePose = struct('BonePose', {
  angles: vector(i16, 3),
  padding: i16,
  offsetAngles: vector(i16, 2),
});

export const ROOT_POSITION_OFFSET = 40;
export const BONE_POSES_OFFSET = 52;

export function frameOf(boneCount: number) {
  return struct('Frame', {
    min: vec3,
    max: vec3,
    origin: vec3,
    radius: f32,
    rootPosition: vec3,
    bones: arrayOf(BonePose, boneCount, true),
  });
}

export const SurfaceHeader = struct('SurfaceHeader', {
  ident: hexOf(i32),
  name,
  shader: fileName(name),
  shaderIndex: i32,
  leastLod: i32,
  headerOffset: recordOffset,
  vertexCount: count,
  vertexOffset: recordOffset,
  triangleCount: count,
  triangleOffset: recordOffset,
  collapseMapOffset: recordOffset,
  boneReferenceCount: count,
  boneReferenceOffset: recordOffset,
  endOffset: recordOffset,
});

const vertex = { normal: vec3, uv: vector(f32, 2), weightCount: count };
export const MdmVertex = struct('MdmVertex', vertex);
export const MdsVertex = struct('MdsVertex', { ...vertex, fixedParent: i32, fixedDistance: f32 });
export const Weight = struct('Weight', { bone: i32, weight: f32, position: vec3 });

export const MdsTag = struct('MdsTag', { name, torsoWeight: f32, bone: boneIndex });

export const MdmTag = struct('MdmTag', {
  name,
  axes: vector(f32, 9, 3),
  bone: i32,
  offset: vec3,
  boneReferenceCount: count,
  boneReferenceOffset: recordOffset,
  endOffset: recordOffset,
});
