import {
  createMaterial,
  type BlendMode,
  type Layer,
  type MapSlot,
  type Material,
  type TextureBinding,
} from '../../asset/model/material';
import { effectPicture } from './effect-picture';
import type { LayerBinder } from './layer-binder';
import type { LayerTextures, Recipe } from './layer-textures';
import { NO_ID } from './layout/fields';
import { BLEND_MODES, LayerFlag, MaterialFlag, UV_SETS, type LayerName } from './layout/materials';
import type { M3File } from './read-m3';
import { alphaFactor, brightnessFactor, colorFactor, restingTint, type TintFactor } from './tint';
import {
  changesTexels,
  channelOf,
  operationOf,
  readUsedLayers,
  recipeOf,
  type MaterialRecord,
  type UsedLayer,
} from './used-layer';

export interface TintedMaterial {
  material: Material;
  tint: TintFactor[];
}

const BLENDS: BlendMode[] = ['opaque', 'blend', 'add', 'add', 'multiply', 'multiply'];
/** The game's strengths assume bloom and tone mapping of its own, and reach 30. */
const STRONGEST_GLOW = 2;
const UNTEXTURED_GLOW = 0.15;
const NEARLY_BLACK = 0.001;

/** The roughness whose highlight is as wide as a Blinn-Phong one with this exponent. */
function roughnessOf(specularity: number): number {
  return (2 / ((specularity > 0 ? specularity : 0) + 2)) ** 0.25;
}

/** Brings the layers of one `MAT_` into a neutral material. */
export class StandardMaterialReader {
  private readonly layers: Map<LayerName, UsedLayer>;
  private readonly textures: LayerTextures;
  private readonly tint: TintFactor[] = [];
  private readonly material: Material;

  constructor(
    file: M3File,
    private readonly record: MaterialRecord,
    private readonly binder: LayerBinder,
  ) {
    const flags = record.get('flags');
    const mode = record.get('blendMode');
    const threshold = record.get('alphaThreshold') & 0xff;
    const blend = BLENDS.at(mode) ?? 'blend';
    this.material = createMaterial(record.get('name'), {
      blend: blend === 'opaque' && threshold > 0 ? 'mask' : blend,
      alphaCutoff: threshold / 255,
      doubleSided: !!(flags & MaterialFlag.twoSided),
      unlit: !!(flags & MaterialFlag.unlit),
      vertexColors: !!(flags & (MaterialFlag.vertexColor | MaterialFlag.vertexAlpha)),
      roughness: roughnessOf(record.get('specularity')),
      source: file.context.ref(record.path),
      parameters: [
        { name: 'blend mode', value: BLEND_MODES.at(mode) ?? mode },
        { name: 'priority', value: record.get('priority') },
        { name: 'alpha threshold', value: threshold },
        { name: 'specularity', value: record.get('specularity') },
        { name: 'emissive strength', value: record.get('emissiveStrength') },
      ],
    });
    this.textures = binder.textures;
    this.layers = readUsedLayers(file, record);
    for (const [name, { path, channels }] of this.layers) {
      const value = `${path || 'plain colour'} (${channels})`;
      this.material.parameters.push({ name: `${name} layer`, value });
    }
  }

  /** `canFade` is for a section of a composite material, which has an alpha of its own. */
  async read(canFade: boolean): Promise<TintedMaterial> {
    const { layers, material } = this;
    const usesAlphaLayers = material.blend !== 'opaque';
    if (canFade && !usesAlphaLayers) Object.assign(material, { blend: 'mask', alphaCutoff: 0.5 });
    const diffuse = layers.get('diffuse');
    if (diffuse) await this.setBase(diffuse, diffuse.channels === 'rgba' ? 'under' : undefined);
    await this.addOverlays();
    await this.addEmissive('emissive');
    await this.addEmissive('emissive2');
    if (this.tint.length === 0 && layers.has('environment')) {
      // Such a surface is nothing but its reflection.
      this.tint.push(brightnessFactor({ id: NO_ID, initial: NEARLY_BLACK, isStepped: true }));
    }
    if (usesAlphaLayers) {
      await this.addAlpha(layers.get('alpha'));
      await this.addAlpha(layers.get('alpha2'));
    }
    this.dimWithoutTextures();
    await this.bind('specular', layers.get('specular'));
    await this.bind('normal', layers.get('normal'), { normalChannels: 'ag', greenDown: true });
    const occlusion = layers.get('occlusion');
    if (occlusion && occlusion.channels.length === 1) {
      await this.bind('occlusion', occlusion, { channel: channelOf(occlusion) });
    }
    return { material, tint: this.tint };
  }

  /** For particles, ribbons and projections, which have one picture and no light. */
  async readForEffect(grid: number[]): Promise<TintedMaterial & { isFlipbook: boolean }> {
    const { material, layers } = this;
    const { tint, ...picture } = await effectPicture(this.record, layers, this.textures, grid);
    if (picture.texture >= 0) material.maps.baseColor = { texture: picture.texture };
    material.unlit = true;
    return { material, tint, isFlipbook: picture.isFlipbook };
  }

  /** A glow whose pattern is missing would be a solid white blot over the model. */
  private dimWithoutTextures(): void {
    const { blend, maps } = this.material;
    const isMissing = (map?: TextureBinding) => map && !this.textures.list[map.texture].load;
    if (blend === 'add' && (isMissing(maps.baseColor) || isMissing(maps.opacity))) {
      const brightness = Math.max(1, ...restingTint(this.tint, false));
      const initial = UNTEXTURED_GLOW / brightness;
      this.tint.push(alphaFactor({ id: NO_ID, initial, isStepped: true }));
    }
  }

  private addLayer(layer: Layer): void {
    (this.material.layers ??= []).push(layer);
  }

  /** The layers that lie over the base, of which a plain material has no counterpart. */
  private async addOverlays(): Promise<void> {
    const { layers, binder } = this;
    const operation = operationOf(this.record, 'decal');
    const [decal, gloss, environment, mask] = (
      ['decal', 'gloss', 'environment', 'environmentMask'] as const
    ).map((name) => layers.get(name));
    if (decal?.path) this.addLayer(await binder.color('surface', decal, operation));
    if (gloss?.path && !this.material.unlit) this.addLayer(await binder.scalar('gloss', gloss));
    if (environment?.path) {
      const layer = await binder.color('light', environment, operation);
      this.addLayer({ ...layer, mask: mask?.path ? await binder.channelBinding(mask) : undefined });
    }
  }

  private async setBase(layer: UsedLayer, team?: Recipe['team']): Promise<void> {
    const { record, path } = layer;
    this.tint.push(brightnessFactor(record.get('multiply')));
    if (path === '') {
      const teamColor = team === 'glow' ? this.textures.linearTeamColor : undefined;
      const factor = colorFactor(record.get('color'));
      if (teamColor) factor.toRgba = () => [teamColor[0], teamColor[1], teamColor[2], 1];
      this.tint.push(factor);
      return;
    }
    // The alpha of a colour layer is never opacity, so a see-through material must not meet it.
    const recipe = recipeOf(layer, team);
    const needsComposing = changesTexels(recipe) || this.material.blend !== 'opaque';
    await this.bind('baseColor', layer, {}, needsComposing ? recipe : undefined);
  }

  private async addEmissive(name: 'emissive' | 'emissive2'): Promise<void> {
    const { material, tint } = this;
    const layer = this.layers.get(name);
    if (!layer) return;
    const operation = operationOf(this.record, name);
    const team = operation.startsWith('team') ? 'glow' : undefined;
    if (tint.length === 0) {
      // With no diffuse layer the glow is all there is to see, and as the base it can be animated.
      material.unlit = true;
      await this.setBase(layer, team);
      return;
    }
    const multiplies = operation.startsWith('multiply');
    const isEven = layer.record.get('fresnel') === 0;
    const isFirstGlow = !material.unlit && material.emissive.every((level) => level === 0);
    if (multiplies && isEven && layer.path === '') {
      tint.push(colorFactor(layer.record.get('color')));
    } else if (multiplies && isEven && !material.maps.baseColor) {
      await this.setBase(layer);
    } else if (!multiplies && operation !== 'blend' && isEven && isFirstGlow) {
      await this.setGlow(layer, team);
    } else {
      const strength = Math.min(
        Math.max(this.record.get('emissiveStrength'), 0) || 0,
        STRONGEST_GLOW,
      );
      this.addLayer(await this.binder.color('light', layer, operation, multiplies ? 1 : strength));
    }
  }

  private async setGlow(layer: UsedLayer, team?: Recipe['team']): Promise<void> {
    const { material } = this;
    const { record, path } = layer;
    if (path === '') {
      const color = team
        ? this.textures.linearTeamColor
        : restingTint([colorFactor(record.get('color'))], false);
      material.emissive = [color[0], color[1], color[2]];
    } else {
      const recipe = recipeOf(layer, team);
      await this.bind('emissive', layer, {}, changesTexels(recipe) ? recipe : undefined);
      if (material.maps.emissive) material.emissive = [1, 1, 1];
    }
    const stored = this.record.get('emissiveStrength') * record.get('multiply').initial;
    const strength = stored > 0 ? Math.min(stored, STRONGEST_GLOW) : 0;
    for (let c = 0; c < 3; c++) material.emissive[c] *= strength;
  }

  private async addAlpha(layer?: UsedLayer): Promise<void> {
    if (!layer) return;
    const channel = channelOf(layer);
    const multiply = layer.record.get('multiply');
    const add = layer.record.get('add').initial;
    // A layer that dissolves the model at its death is lifted to opaque for the rest of its life.
    if (add >= 1 && multiply.initial >= 0) return;
    if (add <= 0) this.tint.push(alphaFactor(multiply));
    const isFurtherMap = layer.path !== '' && !!this.material.maps.opacity && add <= 0;
    if (isFurtherMap || layer.record.get('fresnel') !== 0) {
      const onlyOne = { ...layer, channels: channel };
      this.addLayer(await this.binder.scalar('alpha', onlyOne, isFurtherMap));
    }
    if (layer.path === '') {
      this.tint.push(alphaFactor(layer.record.get('color'), 'bgra'.indexOf(channel)));
    } else if (!this.material.maps.opacity) {
      await this.bind('opacity', layer, { channel, invert: !!(layer.flags & LayerFlag.invert) });
      if (this.material.blend === 'mask' && multiply.initial > 0) {
        const gain = add > 0 ? multiply.initial : Math.max(1, multiply.initial);
        this.material.alphaCutoff = Math.max(0, ((this.material.alphaCutoff ?? 0) - add) / gain);
      }
    }
  }

  private async bind(
    slot: MapSlot,
    layer: UsedLayer | undefined,
    use: Partial<TextureBinding> = {},
    recipe?: Recipe,
  ): Promise<void> {
    if (!layer?.path) return;
    // Generated coordinates are not reproduced; only the base is worth showing on the wrong ones.
    if (UV_SETS[layer.record.get('uvSource')] === undefined && slot !== 'baseColor') return;
    this.material.maps[slot] = { ...(await this.binder.binding(layer, recipe)), ...use };
  }
}
