import type { FieldValue, NodeRef } from '../../binary/tree/tree-node';
import type { Image } from './image';
import type { Deform, Pass } from './pass';

export interface Texture {
  /** As the file names it. */
  name: string;
  /** Where it was found (its name, if it is embedded), or null. */
  path: string | null;
  embedded?: boolean;
}

export interface LazyTexture extends Texture {
  /** Set when it was found. Textures load after the geometry, one by one. */
  load?: () => Promise<Image>;
}

export type Wrap = 'repeat' | 'clamp' | 'mirror';
export type Channel = 'r' | 'g' | 'b' | 'a';

/** A placement that clips change. Each number but the grid's is one of the material's parameters. */
export interface UvMotion {
  offset: number;
  tiling: number;
  /** Radians about the picture's centre, in the third of its numbers. */
  angle: number;
  flipbook?: { columns: number; rows: number; frame: number };
}

export interface TextureBinding {
  /** An index into the model's textures. */
  texture: number;
  uvSet?: number;
  /** For u and v. The default is to repeat. */
  wrap?: [Wrap, Wrap];
  /** `[a, b, c, d, e, f]` gives (a u + c v + e, b u + d v + f), in finished UVs. */
  transform?: number[];
  /** Takes the place of `transform` in the viewport. */
  motion?: UvMotion;
  /** The channel read for a single value. The default is alpha for opacity and else red. */
  channel?: Channel;
  /** Shows texels as squares. */
  nearest?: boolean;
  /** Scales the effect of a normal or occlusion map. The default is 1. */
  strength?: number;
  /** Uses 1 minus that value: gloss for roughness, say. */
  invert?: boolean;
  /** Where a normal map keeps its vector: all three channels, or only x and y. */
  normalChannels?: 'rgb' | 'rg' | 'ag';
  /** Set when a normal map's green points down the picture, as in Direct3D. */
  greenDown?: boolean;
}

export type MapSlot =
  | 'baseColor'
  | 'normal'
  | 'emissive'
  | 'specular'
  | 'roughness'
  | 'metalness'
  | 'occlusion'
  | 'opacity';

/** `mask` cuts out below `alphaCutoff`. Only `opaque` ignores alpha. */
export type BlendMode = 'opaque' | 'mask' | 'blend' | 'add' | 'multiply';

/** Something that the file says about a material, for the material table. */
export interface MaterialParameter {
  name: string;
  value: FieldValue;
  /** The file that set it, where materials inherit. */
  origin?: string;
}

/** A further texture or colour that the viewport combines with the surface, in the order listed. */
export interface Layer {
  /** `surface` is the colour before lighting, and `light` the colour after it. */
  target: 'surface' | 'light' | 'alpha' | 'gloss';
  /** For colours. Alpha and gloss are always multiplied. */
  operation: 'multiply' | 'add' | 'blend';
  map?: TextureBinding;
  /** Takes the map's coordinates from the reflected view direction. */
  isReflection?: boolean;
  /** Whether the map's alpha says how much of the layer applies. */
  usesAlpha?: boolean;
  mask?: TextureBinding;
  /** Parameters: an sRGB colour, and a factor. `gain` multiplies both. */
  color?: number;
  strength: number;
  gain: number;
  /** A Fresnel term: the factors where the surface faces the eye and at its outline. */
  rim?: { facing: number; outline: number; exponent: number };
}

/** Places in the drawing order, as id Tech 3 numbers them. */
export const SORT = {
  portal: 1,
  sky: 2,
  opaque: 3,
  decal: 4,
  seethrough: 5,
  banner: 6,
  fog: 7,
  underwater: 8,
  blend: 9,
  additive: 10,
  nearest: 16,
};

export interface Material {
  name: string;
  /** Linear red, green, blue and alpha. Each factor multiplies its map. */
  baseColor: [number, number, number, number];
  emissive: [number, number, number];
  roughness: number;
  metalness: number;
  maps: Partial<Record<MapSlot, TextureBinding>>;
  blend: BlendMode;
  alphaCutoff?: number;
  doubleSided?: boolean;
  unlit?: boolean;
  /** Whether vertex colours tint it. Many games keep other data in them. */
  vertexColors?: boolean;
  /** Lies on another surface, and wins where their depths are equal. */
  decal?: boolean;
  /** What the viewport draws, if one pass cannot show it. The fields above are the nearest match. */
  passes?: Pass[];
  /** The next four apply to `passes` alone. */
  deforms?: Deform[];
  /** Turns each quad to the camera: wholly, or about its long axis. */
  sprites?: 'facing' | 'axial';
  showsOnlyBack?: boolean;
  /** Lower is drawn earlier: see `SORT`. */
  sort?: number;
  layers?: Layer[];
  /** Where the parameters of its layers and motions begin among the model's. */
  firstParameter?: number;
  parameters: MaterialParameter[];
  source?: NodeRef;
}

export function createMaterial(name: string, rest: Partial<Material> = {}): Material {
  return {
    name,
    baseColor: [1, 1, 1, 1],
    emissive: [0, 0, 0],
    roughness: 0.7,
    metalness: 0,
    maps: {},
    blend: 'opaque',
    parameters: [],
    ...rest,
  };
}

export function bindingsOf(material: Material): [MapSlot, TextureBinding][] {
  return Object.entries(material.maps) as [MapSlot, TextureBinding][];
}

export function layerBindings({ layers = [] }: Material): TextureBinding[] {
  return layers.flatMap(({ map, mask }) => [map ?? [], mask ?? []].flat());
}

/** The same material for a model whose textures have moved `offset` places along. */
export function shiftTextures(material: Material, offset: number): Material {
  const maps: Material['maps'] = {};
  for (const [slot, binding] of bindingsOf(material)) {
    maps[slot] = { ...binding, texture: binding.texture + offset };
  }
  const passes = material.passes?.map((pass) => ({
    ...pass,
    textures: pass.textures.map((texture) => texture + offset),
    lightmap: pass.lightmap === undefined ? undefined : pass.lightmap + offset,
  }));
  const shifted = (binding?: TextureBinding) =>
    binding && { ...binding, texture: binding.texture + offset };
  const layers = material.layers?.map((layer) => ({
    ...layer,
    map: shifted(layer.map),
    mask: shifted(layer.mask),
  }));
  return { ...material, maps, passes, layers };
}

export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}
