import type { Layer, TextureBinding, UvMotion } from '../../asset/model/material';
import type { LayerTextures, Recipe } from './layer-textures';
import { NO_ID } from './layout/fields';
import { LayerFlag, UV_SETS, type LAYER_OPERATIONS } from './layout/materials';
import type { Parameters } from './parameters';
import { changesTexels, channelOf, recipeOf, type UsedLayer } from './used-layer';

/** The sources of coordinates that mirror the surroundings. */
const REFLECTING_SOURCES = [2, 3, 7, 8];
/** Twice as bright in stored colours is this much in linear ones. */
const DOUBLED = 2 ** 2.2;
const MAX_CELLS = 256;

/** Turns a material's stored layers into bindings and neutral layers. */
export class LayerBinder {
  constructor(
    readonly textures: LayerTextures,
    readonly parameters: Parameters,
  ) {}

  async binding({ record, path, flags }: UsedLayer, recipe?: Recipe): Promise<TextureBinding> {
    const wrapOf = (flag: number) => (flags & flag ? 'repeat' : 'clamp');
    const [u, v] = record.get('uvTiling').initial.map((tiles) => tiles || 1);
    return {
      texture: await this.textures.find(path, record.path, recipe),
      uvSet: UV_SETS[record.get('uvSource')],
      wrap: [wrapOf(LayerFlag.wrapU), wrapOf(LayerFlag.wrapV)],
      transform: u === 1 && v === 1 ? undefined : [u, 0, 0, v, 0, 0],
      motion: this.motionOf(record),
    };
  }

  /** A layer that gives one number: alpha or gloss. */
  async scalar(
    target: Layer['target'],
    used: UsedLayer,
    hasTexture = used.path !== '',
  ): Promise<Layer> {
    const map = hasTexture ? await this.channelBinding(used) : undefined;
    const strength = this.parameters.add({ id: NO_ID, initial: 1, isStepped: true });
    return { target, operation: 'multiply', map, strength, gain: 1, rim: rimOf(used) };
  }

  async color(
    target: Layer['target'],
    used: UsedLayer,
    operation: (typeof LAYER_OPERATIONS)[number],
    gain = 1,
  ): Promise<Layer> {
    const { record, path, channels } = used;
    const recipe = recipeOf(used, operation.startsWith('team') ? 'glow' : undefined);
    const plain = record.get('color');
    const teamColor = () => ({
      ...plain,
      id: NO_ID,
      initial: [...this.textures.teamColor().reverse(), 255],
    });
    return {
      target,
      operation: operation.startsWith('multiply')
        ? 'multiply'
        : operation === 'blend'
          ? 'blend'
          : 'add',
      map:
        path === ''
          ? undefined
          : await this.binding(used, changesTexels(recipe) ? recipe : undefined),
      isReflection: REFLECTING_SOURCES.includes(record.get('uvSource')),
      usesAlpha: channels === 'rgba' && operation !== 'add without alpha',
      color: path === '' ? this.parameters.add(recipe.team ? teamColor() : plain) : undefined,
      strength: this.parameters.add(record.get('multiply')),
      gain: operation === 'multiply × 2' ? gain * DOUBLED : gain,
      rim: rimOf(used),
    };
  }

  async channelBinding(used: UsedLayer): Promise<TextureBinding> {
    const channel = used.channels === 'rgb' ? 'g' : channelOf(used);
    return { ...(await this.binding(used)), channel, invert: !!(used.flags & LayerFlag.invert) };
  }

  private motionOf(record: UsedLayer['record']): UvMotion {
    const { parameters } = this;
    const [rows, columns] = record
      .get('flipbookGrid')
      .map((cells) => Math.min(Math.max(cells, 1), MAX_CELLS));
    return {
      offset: parameters.add(record.get('uvOffset')),
      tiling: parameters.add(record.get('uvTiling')),
      angle: parameters.add(record.get('uvAngle')),
      flipbook:
        rows * columns > 1
          ? { columns, rows, frame: parameters.add(record.get('flipbookFrame')) }
          : undefined,
    };
  }
}

function rimOf({ record }: UsedLayer): Layer['rim'] {
  const kind = record.get('fresnel');
  if (kind === 0) return undefined;
  const [least, span] = record.get('fresnelRange');
  const exponent = Math.max(record.get('fresnelExponent'), 0) || 1;
  const most = least + span;
  return kind === 1
    ? { facing: least, outline: most, exponent }
    : { facing: most, outline: least, exponent };
}
