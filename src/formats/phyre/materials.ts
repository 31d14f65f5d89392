import {
  createMaterial,
  type BlendMode,
  type MapSlot,
  type Material,
  type MaterialParameter,
  type Wrap,
} from '../../asset/model/material';
import type { TextureRequest } from '../shared/companions/textures';

/** A material as a cluster or an unpacked model's metadata states it. */
export interface MaterialFacts {
  name: string;
  parameters: MaterialParameter[];
  /** Indices into the model's textures, by parameter. */
  textures: Map<string, number>;
  /** By parameter. */
  wraps: Map<string, [Wrap, Wrap]>;
  /** The values that its shader was compiled with, by name. */
  switches: Map<string, string>;
}

const SLOTS: [string, MapSlot][] = [
  ['DiffuseMapSampler', 'baseColor'],
  ['NormalMapSampler', 'normal'],
  ['SpecularMapSampler', 'specular'],
];

/** The first that is on decides. */
const BLEND_SWITCHES: [string, BlendMode][] = [
  ['ADDITIVE_BLENDING_ENABLED', 'add'],
  ['MULTIPLICATIVE_BLENDING_ENABLED', 'multiply'],
  ['ALPHA_BLENDING_ENABLED', 'blend'],
  ['ALPHA_TESTING_ENABLED', 'mask'],
];

export function wrapNamed(name: string | undefined): Wrap {
  const lower = name?.toLowerCase() ?? 'repeat';
  return lower === 'repeat' || lower === 'mirror' ? lower : 'clamp';
}

/** Packages have no folders, and many hold a file of the same name. */
export function packageFile(name: string): TextureRequest {
  return { name, paths: [`./${name}`], byName: true };
}

export function buildMaterial(facts: MaterialFacts): Material {
  const { name, parameters, textures, wraps, switches } = facts;
  const maps: Material['maps'] = {};
  for (const [parameter, slot] of SLOTS) {
    const texture = textures.get(parameter);
    if (texture === undefined) continue;
    const wrap =
      wraps.get(`${parameter}S`) ?? wraps.get(`${parameter}Sampler`) ?? wraps.get(parameter);
    maps[slot] = { texture, wrap };
  }
  const isOn = (option: string) => (switches.get(option) ?? '0') !== '0';
  // BC5 has no third channel, and a unit vector needs none.
  if (maps.normal) maps.normal.normalChannels = isOn('NORMAL_MAPP_DXT5_NM_ENABLED') ? 'ag' : 'rg';
  return createMaterial(name, {
    maps,
    parameters,
    blend: BLEND_SWITCHES.find(([option]) => isOn(option))?.[1] ?? 'opaque',
    alphaCutoff: 0.5,
    doubleSided: isOn('DOUBLE_SIDED'),
  });
}
