import { plainImage, type Image, type Pixels } from '../../asset/model/image';
import type { LazyTexture } from '../../asset/model/material';
import { decodePixels } from '../../pixels/decode-pixels';
import type { LayerTextures } from './layer-textures';
import { LayerFlag, type LayerName } from './layout/materials';
import { alphaFactor, brightnessFactor, colorFactor, type TintFactor } from './tint';
import {
  changesTexels,
  channelOf,
  operationOf,
  recipeOf,
  type MaterialRecord,
  type UsedLayer,
} from './used-layer';

const FLIPBOOK_SOURCE = 6;
const MAX_SIDE = 1024;
/** The game's strengths assume bloom and tone mapping of its own. */
const STRONGEST_GLOW = 3;

/** One texture's part in the picture. */
interface Ingredient {
  texture: LazyTexture;
  /** What it does to the colour, or the channel that multiplies alpha. */
  use: 'set' | 'add' | 'multiply' | number;
  invert: boolean;
  gain: number;
  /** How often it repeats across and down: once in each cell, if only the others are flipbooks. */
  repeats: number[];
}

function mixIn(
  picture: Pixels<Float32Array>,
  source: Pixels,
  { use, invert, gain, repeats }: Ingredient,
): void {
  const { width, height, data } = picture;
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(((((y + 0.5) / height) * repeats[1]) % 1) * source.height);
    for (let x = 0; x < width; x++, at += 4) {
      const column = Math.floor(((((x + 0.5) / width) * repeats[0]) % 1) * source.width);
      const from = (row * source.width + column) * 4;
      if (typeof use === 'number') {
        const level = source.data[from + use] / 255;
        data[at + 3] *= invert ? 1 - level : level;
        continue;
      }
      for (let c = 0; c < 3; c++) {
        const level = (source.data[from + c] / 255) * gain;
        data[at + c] = use === 'add' ? data[at + c] + level : data[at + c] * level;
      }
    }
  }
}

async function bake(ingredients: Ingredient[]): Promise<Image> {
  const sources: [Pixels, Ingredient][] = [];
  for (const ingredient of ingredients) {
    const image = await ingredient.texture.load?.();
    if (image) sources.push([await decodePixels(image), ingredient]);
  }
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.min(MAX_SIDE, Math.max(...sources.map(([pixels]) => pixels[side]))),
  );
  const data = new Float32Array(width * height * 4).fill(1);
  let hasColor = false;
  for (const [pixels, ingredient] of sources) {
    // Where the base's texture is missing, the next colour takes its place.
    const use: Ingredient['use'] = ingredient.use === 'add' && !hasColor ? 'set' : ingredient.use;
    mixIn({ width, height, data }, pixels, { ...ingredient, use });
    hasColor ||= typeof use !== 'number';
  }
  const bytes = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) bytes[at] = Math.min(data[at], 1) * 255 + 0.5;
  return plainImage(
    { width, height, format: 'rgba8', description: "an effect's layers, combined" },
    bytes,
  );
}

/** Combines a material's layers into one texture and one tint. `grid` is the emitter's flipbook. */
export async function effectPicture(
  record: MaterialRecord,
  layers: Map<LayerName, UsedLayer>,
  textures: LayerTextures,
  grid: number[],
) {
  const hasCells = (layer: UsedLayer) => layer.record.get('uvSource') === FLIPBOOK_SOURCE;
  const isFlipbook = [...layers.values()].some(hasCells);
  const tint: TintFactor[] = [];
  const ingredients: Ingredient[] = [];
  const add = async (layer: UsedLayer, use: Ingredient['use'], isTeam = false, gain = 1) => {
    const recipe = recipeOf(layer, isTeam ? 'glow' : undefined);
    const isComposed = typeof use !== 'number' && changesTexels(recipe);
    const texture = await textures.find(
      layer.path,
      layer.record.path,
      isComposed ? recipe : undefined,
    );
    const repeats = isFlipbook && !hasCells(layer) ? grid : [1, 1];
    ingredients.push({
      texture: textures.list[texture],
      use,
      invert: !!(layer.flags & LayerFlag.invert),
      gain,
      repeats,
    });
  };

  const glow = Math.min(Math.max(record.get('emissiveStrength'), 0) || 0, STRONGEST_GLOW);
  let hasBase = false;
  for (const name of ['diffuse', 'emissive', 'emissive2'] as const) {
    const layer = layers.get(name);
    if (!layer) continue;
    const operation = name === 'diffuse' ? 'add' : operationOf(record, name);
    const use = !hasBase ? 'set' : operation.startsWith('multiply') ? 'multiply' : 'add';
    if (use !== 'add') tint.push(brightnessFactor(layer.record.get('multiply')));
    const gain = name === 'diffuse' || use === 'multiply' ? 1 : glow;
    if (layer.path !== '') await add(layer, use, operation.startsWith('team'), gain);
    else if (use !== 'add') tint.push(colorFactor(layer.record.get('color')));
    hasBase = true;
  }
  // Bubbles and glass are nothing but a reflection within a mask.
  const reflection = hasBase ? undefined : layers.get('environment');
  if (reflection?.path) await add(reflection, 'set');
  for (const layer of [
    layers.get('alpha'),
    layers.get('alpha2'),
    reflection && layers.get('environmentMask'),
  ]) {
    if (!layer || layer.record.get('add').initial >= 1) continue;
    tint.push(alphaFactor(layer.record.get('multiply')));
    if (layer.path !== '') await add(layer, 'rgba'.indexOf(channelOf(layer)));
    else tint.push(alphaFactor(layer.record.get('color'), 'bgra'.indexOf(channelOf(layer))));
  }

  // Without the texture that gives it its outline, a sprite would be a square.
  const alphas = ingredients.filter(({ use }) => typeof use === 'number');
  const outline = (alphas.length > 0 ? alphas : ingredients).find(({ texture }) => texture.load);
  const named = outline && ingredients.find(({ texture }) => texture.load)?.texture;
  const texture = named ? textures.list.push({ ...named, load: () => bake(ingredients) }) - 1 : -1;
  return { texture, tint, isFlipbook };
}
