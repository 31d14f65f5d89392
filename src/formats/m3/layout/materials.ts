import { enumOf, flagsOf, hexOf } from '../../../binary/struct/annotations';
import { rawBytes, vector } from '../../../binary/struct/composites';
import { f32, i32, u32 } from '../../../binary/struct/scalars';
import { Description, since, until } from './description';
import { EFFECT_MATERIALS } from './effect-materials';
import {
  animatedColor,
  animatedFlag,
  animatedFloat,
  animatedShort,
  animatedVec2,
  animatedVec3,
  bgra,
  material32,
  path,
  reference,
  text,
  vec2,
  vec3,
} from './fields';

export const LayerFlag = { wrapU: 0x4, wrapV: 0x8, invert: 0x10, plainColor: 0x400 };
export const CHANNELS = ['rgb', 'rgba', 'a', 'r', 'g', 'b'] as const;
/** The other sources generate their coordinates. */
export const UV_SETS: Record<number, number | undefined> = { 0: 0, 1: 1, 9: 2, 10: 3 };

export const Layer = new Description('LAYR', [20, 21, 22, 23, 24, 25, 26], {
  id: u32,
  path,
  color: animatedColor,
  flags: flagsOf(u32, { ...namesOfBits(LayerFlag), 0x20: 'clamp', 0x100: 'flipbook' }),
  uvSource: enumOf(u32, {
    0: 'UV set 0',
    1: 'UV set 1',
    2: 'cube reflection',
    3: 'sphere reflection',
    4: 'local plane',
    5: 'world plane',
    6: 'particle flipbook',
    7: 'cube',
    8: 'sphere',
    9: 'UV set 2',
    10: 'UV set 3',
    15: 'screen',
  }),
  channels: enumOf(u32, CHANNELS),
  multiply: animatedFloat,
  add: animatedFloat,
  noiseType: u32,
  noise: since(24, vec2),
  videoChannel: i32,
  videoRate: u32,
  videoFrames: vector(i32, 2),
  videoMode: u32,
  videoSync: u32,
  videoPlays: animatedFlag,
  videoRestarts: animatedFlag,
  flipbookGrid: vector(u32, 2),
  flipbookFrame: animatedShort,
  uvOffset: animatedVec2,
  uvAngle: animatedVec3,
  uvTiling: animatedVec2,
  wOffset: animatedFloat,
  wTiling: animatedFloat,
  brightness: animatedFloat,
  triplanarOffset: since(23, animatedVec3),
  triplanarScale: since(23, animatedVec3),
  sharedUvLayer: i32,
  fresnel: enumOf(u32, ['none', 'standard', 'inverted']),
  fresnelExponent: f32,
  fresnelRange: vec2,
  fresnelTranslation: since(25, vec3),
  fresnelMask: since(25, vec3),
  fresnelAngles: since(25, vec2),
  uvDensity: until(25, f32),
});

function namesOfBits(flags: Record<string, number>): Record<number, string> {
  return Object.fromEntries(Object.entries(flags).map(([name, mask]) => [mask, name]));
}

export const MaterialFlag = { vertexColor: 0x1, vertexAlpha: 0x2, twoSided: 0x8, unlit: 0x10 };
export const BLEND_MODES = ['opaque', 'blend', 'add', 'alpha add', 'multiply', 'multiply × 2'];
export const LAYER_OPERATIONS = [
  'multiply',
  'multiply × 2',
  'add',
  'blend',
  'team emissive add',
  'team diffuse add',
  'add without alpha',
] as const;

const standardLayers = {
  diffuse: reference,
  decal: reference,
  specular: reference,
  gloss: since(16, reference),
  emissive: reference,
  emissive2: reference,
  environment: reference,
  environmentMask: reference,
  alpha: reference,
  alpha2: reference,
  normal: reference,
  height: reference,
  lightMap: reference,
  occlusion: reference,
  normalBlendMask: since(19, reference),
  normalBlendMask2: since(19, reference),
  normalBlend: since(19, reference),
  normalBlend2: since(19, reference),
};

export type LayerName = keyof typeof standardLayers;
export const LAYER_NAMES = Object.keys(standardLayers) as LayerName[];

export const StandardMaterial = new Description('MAT_', [15, 16, 17, 18, 19, 20], {
  name: text,
  moreFlags: hexOf(u32),
  flags: flagsOf(u32, {
    ...namesOfBits(MaterialFlag),
    0x4: 'unfogged',
    0x20: 'castsNoShadow',
    0x40: 'noHitTest',
    0x80: 'takesNoShadow',
    0x100: 'depthPrepass',
  }),
  blendMode: enumOf(u32, BLEND_MODES),
  priority: i32,
  renderTargets: hexOf(u32),
  specularity: f32,
  depthBlendFalloff: f32,
  alphaThreshold: u32,
  specularStrength: f32,
  emissiveStrength: f32,
  environmentStrengths: since(20, vec3),
  ...standardLayers,
  materialClass: u32,
  decalOperation: enumOf(u32, LAYER_OPERATIONS),
  emissiveOperation: enumOf(u32, LAYER_OPERATIONS),
  emissive2Operation: enumOf(u32, LAYER_OPERATIONS),
  specularMode: enumOf(u32, ['rgb', 'alpha']),
  parallaxHeight: animatedFloat,
  motionBlur: animatedFloat,
  normalBlendFactors: since(19, reference),
});

export const CompositeMaterial = new Description('CMP_', [2], {
  name: text,
  priority: i32,
  sections: reference,
});

export const CompositeSection = new Description('CMS_', [0], {
  material: material32,
  alpha: animatedFloat,
});

export const BufferMaterial = new Description('MADD', [1, 2, 3], {
  name: text,
  keys: reference,
  moreKeys: since(2, reference),
  data: reference,
  textures: reference,
  unknown: rawBytes(92),
  moreUnknown: since(3, rawBytes(8)),
});

export const StoredPath = new Description('SCHR', [0], { path });

/** A material of type `t` is in the model's list `${t}Materials`. */
export const MATERIAL_TYPES = [
  undefined,
  'standard',
  'displacement',
  'composite',
  'terrain',
  'volume',
  'hair',
  'creep',
  'volumeNoise',
  'splat',
  'reflection',
  'lensFlare',
  'buffer',
] as const;

export const MaterialEntry = new Description('MATM', [0], {
  type: enumOf(u32, MATERIAL_TYPES),
  index: u32,
});

export const MATERIAL_RECORDS = [
  Layer,
  StandardMaterial,
  CompositeMaterial,
  CompositeSection,
  BufferMaterial,
  StoredPath,
  MaterialEntry,
  ...Object.values(EFFECT_MATERIALS),
  new Description('LFSB', [2], {
    cell: u32,
    distance: f32,
    size: vec2,
    sizeFalloff: vec2,
    unknown: rawBytes(8),
    falloff: vec2,
    color: bgra,
    facesSource: u32,
    moreUnknown: vec2,
  }),
];
