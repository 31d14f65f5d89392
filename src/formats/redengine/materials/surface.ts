import { srgbToLinear, type Material, type TextureBinding } from '../../../asset/model/material';
import { stemOf } from '../../../files/paths';
import { colorOf, type MaterialChain, type Parameter } from './chain';
import type { TextureList } from './texture-list';

// The game's templates are compiled shaders, and seldom in a drop, so names must tell the look.
const COLOR_MAPS = [
  'BaseColor',
  'DiffuseTexture',
  'Albedo',
  'Diffuse',
  'ParalaxTexture',
  'MainTexture',
];
const NORMAL_MAPS = ['Normal', 'NormalTexture', 'GlobalNormal'];
const TINTS = ['BaseColorScale', 'DiffuseColor', 'TintColor', 'SurfaceColor', 'Color'];
const GLOW_COLORS = ['EmissiveColor', 'EmissiveColor1'];
const DECAL = /decal|stick|stkr/i;
const GLASS = /glass|window/i;
const HOLOGRAM = /holo|additive|light_?beam/i;

const NEUTRAL = 0.35;
const GLASS_COLOR = [0.12, 0.16, 0.2];
const BLANK_DECAL_ALPHA = 0.15;
const SEE_THROUGH_ALPHA = 0.35;

type Color = [number, number, number];

function linearColor({ value }: Parameter): Color {
  const color = colorOf(value).slice(0, 3);
  const isStoredLinear = value.type === 'Vector4' || value.get('X').exists;
  return color.map((level) => Math.min(1, isStoredLinear ? level : srgbToLinear(level))) as Color;
}

class Surface {
  constructor(
    private readonly material: Material,
    private readonly chain: MaterialChain,
    private readonly textures: TextureList,
  ) {}

  async apply(): Promise<void> {
    const { maps, baseColor } = this.material;
    const color = await this.map(COLOR_MAPS);
    // The other normal maps of a multilayered vehicle are its dents.
    const isLayered = this.chain.parameters.has('MultilayerSetup');
    const normal = await this.map(isLayered ? ['GlobalNormal'] : NORMAL_MAPS);
    if (color) maps.baseColor = color;
    if (normal) maps.normal = { ...normal, normalChannels: 'rg', greenDown: true };
    const tint = this.color(TINTS) ?? [1, 1, 1];
    tint.forEach((level, channel) => (baseColor[channel] = color ? level : level * NEUTRAL));
    await this.applyFactor('roughness', 'Roughness');
    await this.applyFactor('metalness', 'Metalness');
    await this.applyGlow();
    this.applyBlending();
  }

  private number(name: string, fallback: number): number {
    return this.chain.parameters.get(name)?.value.number(fallback) ?? fallback;
  }

  private color(names: string[]): Color | undefined {
    const found = names.flatMap((name) => this.chain.parameters.get(name) ?? []);
    const parameter = found.find(({ value, resource }) => !resource && value.scalar === undefined);
    return parameter && linearColor(parameter);
  }

  /** A binding for the first of these textures that is in the drop. */
  private async map(names: string[]): Promise<TextureBinding | undefined> {
    for (const name of names) {
      const texture = await this.textures.add(this.chain.parameters.get(name)?.resource);
      if (texture !== undefined) return { texture };
    }
    return undefined;
  }

  private async applyFactor(slot: 'roughness' | 'metalness', name: string): Promise<void> {
    const { material } = this;
    const map = await this.map([name, `${name}Texture`]);
    if (map) material.maps[slot] = map;
    const level = map ? 1 : material[slot];
    const factor = level * this.number(`${name}Scale`, 1) + this.number(`${name}Bias`, 0);
    material[slot] = Math.max(0, Math.min(1, factor));
  }

  private async applyGlow(): Promise<void> {
    const { material, chain } = this;
    if (this.number('EmissiveEV', 0) <= 0) return;
    const mask = await this.map(['Emissive', 'EmissiveMask']);
    const color = this.color(GLOW_COLORS);
    const maskName = chain.parameters.get('Emissive')?.resource?.name ?? 'white';
    // Without its mask, the whole surface would glow.
    if (!color || (!mask && !/white/i.test(stemOf(maskName)))) return;
    material.emissive = color;
    const map = mask ?? material.maps.baseColor;
    if (map) material.maps.emissive = map;
  }

  private applyBlending(): void {
    const { material, chain } = this;
    const last =
      chain.links.length > 1 || chain.links[0].isMissing ? chain.links.at(-1) : undefined;
    const kind = `${stemOf(last?.name ?? '')} ${chain.template?.get('name').text() ?? ''}`;
    material.doubleSided = /two_?sided|double_?sided/i.test(kind);
    if (DECAL.test(kind) || chain.parameters.has('DiffuseAlpha')) {
      // A decal without its picture would cover the surface with a blank sheet.
      const cover = material.maps.baseColor ? 1 : BLANK_DECAL_ALPHA;
      Object.assign(material, { blend: 'blend', decal: true });
      material.baseColor[3] = cover * Math.min(1, this.number('DiffuseAlpha', 1));
    } else if (GLASS.test(kind)) {
      const baseColor = [...GLASS_COLOR, SEE_THROUGH_ALPHA];
      Object.assign(material, { blend: 'blend', roughness: 0.1, baseColor });
    } else if (HOLOGRAM.test(kind)) {
      Object.assign(material, { blend: 'blend', unlit: true });
      material.baseColor[3] = SEE_THROUGH_ALPHA;
    } else if (chain.isMasked && material.maps.baseColor) {
      Object.assign(material, { blend: 'mask', alphaCutoff: this.number('AlphaThreshold', 0.38) });
    }
  }
}

/** Gives `material` the nearest look to what the chain's parameters describe. */
export function applySurface(material: Material, chain: MaterialChain, textures: TextureList) {
  return new Surface(material, chain, textures).apply();
}
