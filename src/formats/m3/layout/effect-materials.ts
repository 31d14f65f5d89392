import { hexOf } from '../../../binary/struct/annotations';
import { rawBytes, vector } from '../../../binary/struct/composites';
import { f32, i32, u32 } from '../../../binary/struct/scalars';
import { Description, since } from './description';
import { animatedColor, animatedFloat, animatedVec3, reference, text, vec2 } from './fields';

const oneLayer = { name: text, layer: reference, unknown: since(1, u32) };

/** The kinds of material that are not surfaces of their own, by their type in `MATM`. */
export const EFFECT_MATERIALS = {
  displacement: new Description('DIS_', [4], {
    name: text,
    unknown: u32,
    strength: animatedFloat,
    normal: reference,
    strengthLayer: reference,
    flags: hexOf(u32),
    priority: i32,
  }),
  terrain: new Description('TER_', [0, 1], oneLayer),
  volume: new Description('VOL_', [0], {
    name: text,
    unknown: rawBytes(8),
    density: animatedFloat,
    color: reference,
    noise: reference,
    noise2: reference,
    moreUnknown: rawBytes(8),
  }),
  hair: new Description('HAI_', [0], {
    name: text,
    base: reference,
    specularShift: reference,
    specularNoise: reference,
    occlusion: reference,
    shifts: vec2,
    diffuseColor: animatedColor,
    specularColor: animatedColor,
    exponents: vec2,
  }),
  creep: new Description('CREP', [0, 1], oneLayer),
  volumeNoise: new Description('VON_', [0], {
    name: text,
    unknown: u32,
    flags: hexOf(u32),
    density: animatedFloat,
    nearPlane: animatedFloat,
    falloff: animatedFloat,
    color: reference,
    noise: reference,
    noise2: reference,
    scrollRate: animatedVec3,
    translation: animatedVec3,
    scale: animatedVec3,
    rotation: animatedVec3,
    alphaThreshold: u32,
    moreUnknown: u32,
  }),
  splat: new Description('STBM', [0], {
    name: text,
    diffuse: reference,
    normal: reference,
    specular: reference,
  }),
  reflection: new Description('REF_', [1, 2, 3], {
    name: text,
    unknown: u32,
    reflection: animatedFloat,
    displacement: animatedFloat,
    offset: since(2, animatedFloat),
    blurAngle: since(2, animatedFloat),
    blurDistance: since(2, animatedFloat),
    normal: reference,
    strength: reference,
    blur: since(2, reference),
    flags: hexOf(u32),
    moreUnknown: since(3, u32),
  }),
  lensFlare: new Description('LFLR', [2, 3], {
    name: text,
    flare: reference,
    mask: reference,
    starbursts: reference,
    grid: vector(u32, 2),
    distance: f32,
    libraryName: since(3, text),
    intensity: animatedFloat,
    color: since(3, animatedColor),
    brightness: since(3, animatedFloat),
    scale: since(3, animatedFloat),
  }),
};
