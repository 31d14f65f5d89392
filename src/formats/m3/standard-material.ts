import {
  createMaterial,
  type BlendMode,
  type Channel,
  type MapSlot,
  type Material,
  type TextureBinding,
} from '../../asset/model/material';
import type { RecordOf } from './container';
import type { LayerTextures, Recipe } from './layer-textures';
import { NO_ID } from './layout/fields';
import {
  BLEND_MODES,
  CHANNELS,
  Layer,
  LAYER_NAMES,
  LAYER_OPERATIONS,
  LayerFlag,
  MaterialFlag,
  UV_SETS,
  type LayerName,
  type StandardMaterial,
} from './layout/materials';
import type { M3File } from './read-m3';
import { alphaFactor, brightnessFactor, colorFactor, restingTint, type TintFactor } from './tint';

type MaterialRecord = RecordOf<typeof StandardMaterial>;

interface UsedLayer {
  record: RecordOf<typeof Layer>;
  /** Empty for a plain colour. */
  path: string;
  flags: number;
  channels: Recipe['channels'];
}

export interface TintedMaterial {
  material: Material;
  tint: TintFactor[];
}

const BLENDS: BlendMode[] = ['opaque', 'blend', 'add', 'add', 'multiply', 'multiply'];
/** The game's strengths assume bloom and tone mapping of its own, and reach 30. */
const STRONGEST_GLOW = 2;
const UNTEXTURED_GLOW = 0.15;

function channelOf({ channels }: UsedLayer): Channel {
  return channels === 'rgb' || channels === 'rgba' ? 'a' : channels;
}

function recipeOf({ channels, flags }: UsedLayer, team?: Recipe['team']): Recipe {
  return { channels, invert: !!(flags & LayerFlag.invert), team };
}

function changesTexels({ channels, invert, team }: Recipe): boolean {
  return channels.length === 1 || invert || team !== undefined;
}

/** The roughness whose highlight is as wide as a Blinn-Phong one with this exponent. */
function roughnessOf(specularity: number): number {
  return (2 / ((specularity > 0 ? specularity : 0) + 2)) ** 0.25;
}

/** Brings the layers of one `MAT_` into a neutral material. */
export class StandardMaterialReader {
  private readonly layers = new Map<LayerName, UsedLayer>();
  private readonly tint: TintFactor[] = [];
  private readonly material: Material;

  constructor(
    private readonly file: M3File,
    private readonly record: MaterialRecord,
    private readonly textures: LayerTextures,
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
    for (const name of LAYER_NAMES) {
      file.context.attempt('a material layer', () => this.readLayer(name));
    }
  }

  /** `canFade` is for a section of a composite material, which has an alpha of its own. */
  async read(canFade: boolean): Promise<TintedMaterial> {
    const { layers, material } = this;
    const usesAlphaLayers = material.blend !== 'opaque';
    if (canFade && !usesAlphaLayers) Object.assign(material, { blend: 'mask', alphaCutoff: 0.5 });
    const diffuse = layers.get('diffuse');
    if (diffuse) await this.setBase(diffuse, diffuse.channels === 'rgba' ? 'under' : undefined);
    await this.addEmissive('emissive');
    await this.addEmissive('emissive2');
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

  /** A glow whose pattern is missing would be a solid white blot over the model. */
  private dimWithoutTextures(): void {
    const { blend, maps } = this.material;
    const isMissing = (map?: TextureBinding) => map && !this.textures.list[map.texture].load;
    if (blend === 'add' && (isMissing(maps.baseColor) || isMissing(maps.opacity))) {
      this.tint.push(alphaFactor({ id: NO_ID, initial: UNTEXTURED_GLOW, isStepped: true }));
    }
  }

  private readLayer(name: LayerName): void {
    const record = this.file.container.record(this.record.get(name), Layer);
    if (!record) return;
    const flags = record.get('flags');
    const isPlain = !!(flags & LayerFlag.plainColor);
    const path = isPlain ? '' : record.get('path');
    if (!isPlain && path === '') return;
    const channels = CHANNELS.at(record.get('channels')) ?? 'rgb';
    this.layers.set(name, { record, path, flags, channels });
    this.material.parameters.push({
      name: `${name} layer`,
      value: `${path || 'plain colour'} (${channels})`,
    });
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
    const operation = LAYER_OPERATIONS.at(this.record.get(`${name}Operation`)) ?? 'add';
    const team = operation.startsWith('team') ? 'glow' : undefined;
    if (tint.length === 0) {
      // With no diffuse layer the glow is all there is to see, and as the base it can be animated.
      material.unlit = true;
      await this.setBase(layer, team);
    } else if (operation.startsWith('multiply')) {
      if (layer.path === '') tint.push(colorFactor(layer.record.get('color')));
      else if (!material.maps.baseColor) await this.setBase(layer);
    } else if (operation !== 'blend' && !material.unlit) {
      await this.setGlow(layer, team);
    }
  }

  private async setGlow(layer: UsedLayer, team?: Recipe['team']): Promise<void> {
    const { material } = this;
    const { record, path } = layer;
    // A Fresnel layer shows only at the rim; over the whole surface it would drown the rest.
    if (material.maps.emissive || record.get('fresnel') !== 0) return;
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
    const { record, path, flags } = layer;
    const uvSet = UV_SETS[record.get('uvSource')];
    // Generated coordinates are not reproduced; only the base is worth showing on the wrong ones.
    if (uvSet === undefined && slot !== 'baseColor') return;
    const wrapOf = (flag: number) => (flags & flag ? 'repeat' : 'clamp');
    const [u, v] = record.get('uvTiling').initial.map((tiles) => tiles || 1);
    this.material.maps[slot] = {
      texture: await this.textures.find(path, record.path, recipe),
      uvSet,
      wrap: [wrapOf(LayerFlag.wrapU), wrapOf(LayerFlag.wrapV)],
      transform: u === 1 && v === 1 ? undefined : [u, 0, 0, v, 0, 0],
      ...use,
    };
  }
}
