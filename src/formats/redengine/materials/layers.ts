import type { LazyTexture } from '../../../asset/model/material';
import type { Table } from '../../../asset/model/table';
import type { Depot } from '../depot';
import type { Property } from '../property';
import type { TextureList } from './texture-list';

/** One layer of a multilayer surface, as far as the drop tells. */
export interface Layer {
  opacity: number;
  /** In linear colour space. */
  color: number[];
  roughness: number;
  metalness: number;
  hasTemplate: boolean;
  pattern?: { texture: Required<LazyTexture>; repeats: number; offset: [number, number] };
}

const MAX_LAYERS = 32;
const GOLDEN_RATIO = 0.618034;

/** Stands in for a layer whose template is missing. Neighbours get greys that lie far apart. */
export function neutralLayer(index: number, opacity = 1): Layer {
  const lightness = 0.3 + 0.5 * ((0.4 + index * GOLDEN_RATIO) % 1);
  const level = lightness ** 2.2;
  return {
    opacity,
    color: [level, level, level],
    roughness: 0.7,
    metalness: 0,
    hasTemplate: false,
  };
}

/** The values that a layer picks by name from one of its template's lists. */
function picked(layer: Property, template: Property, list: string): number[] {
  const name = layer.get(list).text(template.get('defaultOverrides').get(list).text());
  const choices = template.get('overrides').get(list).items();
  const choice = choices.find((item) => item.get('n').text() === name);
  return choice?.get('v').numbers() ?? [];
}

/** Levels are a factor and an offset, applied here to the `typical` value of the layer's map. */
function levelled(layer: Property, template: Property, kind: string, typical: number): number {
  return ['In', 'Out'].reduce((value, side) => {
    const [factor = 1, offset = 0] = picked(layer, template, `${kind}Levels${side}`);
    return Math.max(0, Math.min(1, value * factor + offset));
  }, typical);
}

export async function readLayers(setup: Property, depot: Depot, textures: TextureList) {
  const layers: Layer[] = [];
  for (const layer of setup.get('layers').items().slice(0, MAX_LAYERS)) {
    const opacity = layer.get('opacity').number(1);
    const template = await depot.load(layer.get('material').resource(), 'Multilayer_LayerTemplate');
    if (!template) {
      layers.push(neutralLayer(layers.length, opacity));
      continue;
    }
    const [red = 0.5, green = 0.5, blue = 0.5] = picked(layer, template, 'colorScale');
    const texture = await textures.find(template.get('colorTexture').resource());
    const repeats = layer.get('matTile').number(1) * template.get('tilingMultiplier').number(1);
    const offset: [number, number] = [layer.get('offsetU').number(), layer.get('offsetV').number()];
    layers.push({
      opacity,
      color: [red, green, blue],
      roughness: levelled(layer, template, 'rough', 0.5),
      metalness: levelled(layer, template, 'metal', 0),
      hasTemplate: true,
      pattern: texture && { texture, repeats, offset },
    });
  }
  return layers;
}

const TEXT_COLUMNS = [
  'colorScale',
  'normalStrength',
  'roughLevelsIn',
  'roughLevelsOut',
  'metalLevelsIn',
  'metalLevelsOut',
];
const NUMBER_COLUMNS = Object.entries({
  opacity: 1,
  matTile: 1,
  offsetU: 0,
  offsetV: 0,
  mbTile: 1,
  microblendContrast: 0.5,
  microblendNormalStrength: 1,
});
const FILE_COLUMNS = ['material', 'microblend'];

/** A setup's layers, with the defaults that the file leaves out. */
export function layerTable(setup: Property): Table {
  const layers = setup.get('layers').items();
  return {
    name: 'Layers',
    source: setup.get('layers').ref,
    rowCount: layers.length,
    columns: [
      ...FILE_COLUMNS.map((name) => ({ name, type: 'path' })),
      ...NUMBER_COLUMNS.map(([name]) => ({ name, type: 'Float' })),
      ...TEXT_COLUMNS.map((name) => ({ name, type: 'CName' })),
    ],
    row: (index) => [
      ...FILE_COLUMNS.map((name) => layers[index].get(name).resource()?.name ?? null),
      ...NUMBER_COLUMNS.map(([name, fallback]) => layers[index].get(name).number(fallback)),
      ...TEXT_COLUMNS.map((name) => layers[index].get(name).text()),
    ],
  };
}
