import type { Image } from '../../asset/model/image';
import { decodeTexels, toBytes } from '../../pixels/decode-pixels';
import { bulkSummary, type DiffLog } from './difference';

const common = { kind: 'changed', section: 'image' } as const;

async function diffLayer(a: Image, b: Image, layer: number, log: DiffLog): Promise<void> {
  const texels = [await decodeTexels(a, layer), await decodeTexels(b, layer)];
  const areFloats = texels.every(({ data }) => data instanceof Float32Array);
  const [before, after] = texels.map((pixels) => (areFloats ? pixels : toBytes(pixels)).data);
  let [changed, max] = [0, 0];
  for (let at = 0; at < before.length; at += 4) {
    let change = 0;
    for (let c = at; c < at + 4; c++) change = Math.max(change, Math.abs(before[c] - after[c]));
    if (change > log.tolerance) changed++;
    max = Math.max(max, change);
  }
  if (changed === 0) return;
  const summary = bulkSummary(changed, before.length / 4, 'texel', 'changed', max);
  log.add({ ...common, subject: a.layers[layer] || 'texels', summary });
}

/** Compares the finest level of each layer, as it is decoded. */
export async function diffImages(a: Image, b: Image, log: DiffLog): Promise<void> {
  const [before, after] = [a, b].map(({ width, height }) => `${width} × ${height}`);
  if (before !== after) return log.add({ ...common, subject: 'size', before, after });
  const [layersA, layersB] = [a.layers.length, b.layers.length];
  if (layersA !== layersB) {
    log.add({ ...common, subject: 'layers', before: String(layersA), after: String(layersB) });
  }
  for (let layer = 0; layer < Math.min(layersA, layersB); layer++)
    await diffLayer(a, b, layer, log);
}
