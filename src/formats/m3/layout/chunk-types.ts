import { rawBytes } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { f32, i16, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { ANIMATION_RECORDS } from './animation';
import type { Description } from './description';
import { EMITTER_RECORDS } from './emitters';
import { animatedFloat, animatedVec3, bgra, bounds, matrix, vec2, vec3, vec4 } from './fields';
import { MATERIAL_RECORDS } from './materials';
import { MODEL_RECORDS } from './model';
import { SCENE_RECORDS } from './scene';

const ALL_RECORDS: Description[] = [
  ...MODEL_RECORDS,
  ...ANIMATION_RECORDS,
  ...MATERIAL_RECORDS,
  ...EMITTER_RECORDS,
  ...SCENE_RECORDS,
];

export const RECORD_TYPES = new Map(ALL_RECORDS.map((records) => [records.tag, records]));

/** Chunks of plain values, which have one version. */
export const VALUE_TYPES = new Map<string, Field<unknown>>(
  Object.entries({
    U8__: u8,
    I16_: i16,
    U16_: u16,
    I32_: i32,
    U32_: u32,
    U64_: rawBytes(8),
    FLAG: u32,
    REAL: f32,
    COL: bgra,
    VEC2: vec2,
    VEC3: vec3,
    VEC4: vec4,
    QUAT: vec4,
    IREF: matrix,
    BNDS: bounds,
    SR32: animatedFloat,
    SVC3: animatedVec3,
  }),
);

function tagCode(name: string): number {
  return [...name].reduce((code, letter) => code * 256 + letter.charCodeAt(0), 0);
}

/** The tags above by their stored number. Making a string for each reference would be slow. */
export const KNOWN_TAGS = new Map(
  [...RECORD_TYPES.keys(), ...VALUE_TYPES.keys()].map((name) => [tagCode(name), name]),
);
