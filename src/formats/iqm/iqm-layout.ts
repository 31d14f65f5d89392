import type { Conventions } from '../../asset/model/model';
import {
  checked,
  enumOf,
  flagsOf,
  hexOf,
  indexInto,
  offsetOf,
} from '../../binary/struct/annotations';
import { struct, vector } from '../../binary/struct/composites';
import { annotate, type Field } from '../../binary/struct/field';
import type { NumberType } from '../../binary/struct/number-arrays';
import { f32, i32, u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { ID_TECH_CONVENTIONS } from '../shared/idtech/conventions';

/** Nothing in the file records these. The axes are the Quake engines', and so may the unit be. */
export const IQM_CONVENTIONS: Conventions = {
  ...ID_TECH_CONVENTIONS,
  metresPerUnit: 1,
  otherUnit: ID_TECH_CONVENTIONS.metresPerUnit,
};

export const ARRAY_TYPES = [
  'position',
  'texcoord',
  'normal',
  'tangent',
  'blendindexes',
  'blendweights',
  'color',
] as const;

export type ArrayType = (typeof ARRAY_TYPES)[number];

/** From here on, an array's type is the offset of its name plus this. */
const CUSTOM_TYPE = 16;

export const COMPONENT_TYPES: NumberType[] = [
  'i8',
  'u8',
  'i16',
  'u16',
  'i32',
  'u32',
  'f16',
  'f32',
  'f64',
];

export const ANIMATION_LOOPS = 1;

const offset = offsetOf(u32);
const vec3 = vector(f32, 3);

export const IqmHeader = struct('IqmHeader', {
  magic: fixedString(16),
  version: checked(u32, 'version 1 or 2', (version) => version === 1 || version === 2),
  fileSize: u32,
  flags: hexOf(u32),
  textSize: u32,
  textOffset: offset,
  meshCount: u32,
  meshOffset: offset,
  vertexArrayCount: u32,
  vertexCount: u32,
  vertexArrayOffset: offset,
  triangleCount: u32,
  triangleOffset: offset,
  adjacencyOffset: offset,
  jointCount: u32,
  jointOffset: offset,
  poseCount: u32,
  poseOffset: offset,
  animationCount: u32,
  animationOffset: offset,
  frameCount: u32,
  frameChannelCount: u32,
  frameOffset: offset,
  boundsOffset: offset,
  commentSize: u32,
  commentOffset: offset,
  extensionCount: u32,
  extensionOffset: offset,
});

export const IqmBounds = struct('IqmBounds', { min: vec3, max: vec3, xyRadius: f32, radius: f32 });

const CHANNELS = ['tx', 'ty', 'tz', 'qx', 'qy', 'qz', 'qw', 'sx', 'sy', 'sz'];

function poseOf(channels: string[]) {
  return struct('IqmPose', {
    parent: indexInto(i32, 'poses'),
    channelMask: flagsOf(u32, Object.fromEntries(channels.map((label, i) => [1 << i, label]))),
    channelOffsets: vector(f32, channels.length),
    channelScales: vector(f32, channels.length),
  });
}

export const IqmPose = poseOf(CHANNELS);
/** Version 1 leaves out each quaternion's w. */
const IqmPose1 = poseOf(CHANNELS.filter((channel) => channel !== 'qw'));

export function poseRecord(version: number) {
  return version === 1 ? IqmPose1 : IqmPose;
}

/** The records whose layout depends on the version, or whose names are in the string table. */
export function iqmRecords(version: number, textAt: (offset: number) => string) {
  const name: Field<number> = annotate(u32, (at) => ({ meaning: textAt(at) }));
  const arrayTypeName = (type: number) =>
    type >= CUSTOM_TYPE ? textAt(type - CUSTOM_TYPE) : (ARRAY_TYPES.at(type) ?? `reserved${type}`);

  return {
    arrayTypeName,
    Mesh: struct('IqmMesh', {
      name,
      material: annotate(name, (at) => (textAt(at) === '' ? {} : { link: { file: textAt(at) } })),
      firstVertex: indexInto(u32, 'vertices.position'),
      vertexCount: u32,
      firstTriangle: indexInto(u32, 'triangles'),
      triangleCount: u32,
    }),
    VertexArray: struct('IqmVertexArray', {
      type: annotate(u32, (type) => ({ meaning: arrayTypeName(type) })),
      flags: hexOf(u32),
      format: checked(enumOf(u32, COMPONENT_TYPES), 'a format from 0 to 8', (code) => code <= 8),
      size: checked(u32, '1 to 16 components', (size) => size >= 1 && size <= 16),
      offset,
    }),
    Joint: struct('IqmJoint', {
      name,
      parent: indexInto(i32, 'joints'),
      translation: vec3,
      rotation: vector(f32, version === 1 ? 3 : 4),
      scale: vec3,
    }),
    Animation: struct('IqmAnimation', {
      name,
      firstFrame: indexInto(u32, 'frames'),
      frameCount: u32,
      frameRate: f32,
      flags: flagsOf(u32, { [ANIMATION_LOOPS]: 'loop' }),
    }),
    Extension: struct('IqmExtension', { name, size: u32, dataOffset: offset, nextOffset: offset }),
  };
}

export type IqmRecords = ReturnType<typeof iqmRecords>;
