import type { Conventions } from '../../asset/model/model';
import { fileName, flagsOf, hexOf, indexInto, offsetOf } from '../../binary/struct/annotations';
import { struct, vector } from '../../binary/struct/composites';
import { writeField } from '../../binary/struct/encode';
import { annotate, type Field } from '../../binary/struct/field';
import { f32, i32, u16, u32, u8 } from '../../binary/struct/scalars';
import { decodeUpToNul, fixedString } from '../../binary/struct/strings';
import { ID_TECH_CONVENTIONS } from '../shared/idtech/conventions';
import { count, name, recordOffset, vec3, versionOf } from '../shared/idtech/layout';

export const GHOUL2_CONVENTIONS: Conventions = { ...ID_TECH_CONVENTIONS, forward: '-y' };

export const SurfaceFlag = { tag: 1, hidden: 2 };

const magic = fixedString(4);
const matrix = vector(f32, 12, 4);

export const GlmHeader = struct('GlmHeader', {
  magic,
  version: versionOf(6),
  name,
  skeleton: fileName(name),
  skeletonIndex: i32,
  boneCount: i32,
  lodCount: count,
  lodOffset: offsetOf(i32),
  surfaceCount: count,
  hierarchyOffset: offsetOf(i32),
  endOffset: i32,
});

/** The compiler blanks the first byte of `models/…` in a model that is meant to wear skins. */
const shaderName: Field<string> = {
  ...name,
  read(cursor) {
    const bytes = cursor.take(name.size);
    const rest = bytes[0] === 0 ? decodeUpToNul(bytes.subarray(1)) : '';
    return /^odels[\\/]/i.test(rest) ? `m${rest}` : decodeUpToNul(bytes);
  },
};

export const SurfaceInfo = struct('SurfaceInfo', {
  name,
  flags: flagsOf(u32, {
    [SurfaceFlag.tag]: 'tag',
    [SurfaceFlag.hidden]: 'hidden',
    0x100: 'no descendants',
  }),
  shader: fileName(shaderName),
  shaderIndex: i32,
  parent: indexInto(i32, 'hierarchy'),
  childCount: count,
});

export const SurfaceHeader = struct('SurfaceHeader', {
  ident: hexOf(i32),
  index: indexInto(i32, 'hierarchy'),
  headerOffset: recordOffset,
  vertexCount: count,
  vertexOffset: recordOffset,
  triangleCount: count,
  triangleOffset: recordOffset,
  boneReferenceCount: count,
  boneReferenceOffset: recordOffset,
  endOffset: recordOffset,
});

export const weightCountOf = (packed: number) => (packed >>> 30) + 1;
export const boneReferenceOf = (packed: number, weight: number) => (packed >>> (5 * weight)) & 31;

export const GlmVertex = struct('GlmVertex', {
  normal: vec3,
  position: vec3,
  bones: annotate(u32, (packed) => {
    const references = Array.from({ length: weightCountOf(packed) }, (_, weight) =>
      boneReferenceOf(packed, weight),
    );
    return { meaning: `bone references ${references.join(', ')}` };
  }),
  weightLowBits: vector(u8, 4),
});

export const GlaHeader = struct('GlaHeader', {
  magic,
  version: versionOf(6),
  name,
  scale: f32,
  frameCount: count,
  frameOffset: offsetOf(i32),
  boneCount: count,
  poolOffset: offsetOf(i32),
  skeletonOffset: offsetOf(i32),
  endOffset: i32,
});

export const GlaBone = struct('GlaBone', {
  name,
  flags: flagsOf(u32, { 1: 'always transformed' }),
  parent: indexInto(i32, 'bones'),
  basePose: matrix,
  inverseBasePose: matrix,
  childCount: count,
});

export const PoolIndex = indexInto(
  {
    type: 'u24',
    size: 3,
    read: (cursor) => u16.read(cursor) + u8.read(cursor) * 0x10000,
    write(sink, value) {
      writeField(sink, u16, value % 0x10000);
      writeField(sink, u8, Math.floor(value / 0x10000));
    },
    present: (value) => ({ value }),
  },
  'pool',
);

export const unpackRotation = (stored: number) => stored / 16383 - 2;
export const unpackTranslation = (stored: number) => stored / 64 - 512;

function packedVector(length: number, unpack: (stored: number) => number) {
  return annotate(vector(u16, length), (stored) => ({
    meaning: stored.map((value) => unpack(value).toFixed(4)).join(', '),
  }));
}

export const PoolEntry = struct('PoolEntry', {
  rotationWxyz: packedVector(4, unpackRotation),
  translation: packedVector(3, unpackTranslation),
});
