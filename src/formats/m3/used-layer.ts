import type { Channel } from '../../asset/model/material';
import type { RecordOf } from './container';
import type { Recipe } from './layer-textures';
import {
  CHANNELS,
  Layer,
  LAYER_NAMES,
  LAYER_OPERATIONS,
  LayerFlag,
  type LayerName,
  type StandardMaterial,
} from './layout/materials';
import type { M3File } from './read-m3';

export type MaterialRecord = RecordOf<typeof StandardMaterial>;

export interface UsedLayer {
  record: RecordOf<typeof Layer>;
  /** Empty for a plain colour. */
  path: string;
  flags: number;
  channels: Recipe['channels'];
}

export function readUsedLayers({ context, container }: M3File, material: MaterialRecord) {
  const layers = new Map<LayerName, UsedLayer>();
  for (const name of LAYER_NAMES) {
    const record = context.attempt('a material layer', () =>
      container.record(material.get(name), Layer),
    );
    if (!record) continue;
    const flags = record.get('flags');
    const isPlain = !!(flags & LayerFlag.plainColor);
    const path = isPlain ? '' : record.get('path');
    const channels = CHANNELS.at(record.get('channels')) ?? 'rgb';
    if (isPlain || path !== '') layers.set(name, { record, path, flags, channels });
  }
  return layers;
}

export function operationOf(material: MaterialRecord, name: 'decal' | 'emissive' | 'emissive2') {
  return LAYER_OPERATIONS.at(material.get(`${name}Operation`)) ?? 'add';
}

export function channelOf({ channels }: UsedLayer): Channel {
  return channels === 'rgb' || channels === 'rgba' ? 'a' : channels;
}

export function recipeOf({ channels, flags }: UsedLayer, team?: Recipe['team']): Recipe {
  return { channels, invert: !!(flags & LayerFlag.invert), team };
}

export function changesTexels({ channels, invert, team }: Recipe): boolean {
  return channels.length === 1 || invert || team !== undefined;
}
