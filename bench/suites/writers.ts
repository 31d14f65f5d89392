import { utf8 } from '../../fixtures/byte-writer';
import { writeObjSheet } from '../../fixtures/obj';
import { open } from '../../fixtures/open';
import { AssetHandle } from '../../src/api/asset-handle';
import { pack } from '../../src/api/operations';
import { timeGrowth } from '../growth';
import { times } from '../models';
import type { Figure } from '../suite';

const USUAL_VERTICES = 1500;

export async function* figures(): AsyncIterable<Figure> {
  for (const format of ['iqm', 'md3', 'm3d', 'o3d', 'obj'] as const) {
    yield await timeGrowth(`writing ${format}`, async (scale) => {
      const side = Math.round(Math.sqrt(USUAL_VERTICES * scale));
      const asset = new AssetHandle(await open({ 'a.obj': writeObjSheet(side) }));
      return () => asset.export(format, { scale: 0.01 });
    });
  }
  for (const format of ['pk3', 'pck', 'pack'] as const) {
    yield await timeGrowth(`packing ${format}`, (scale) => {
      const files = times(50 * scale, (i) => ({
        name: `${i}.txt`,
        bytes: utf8(`${i} `.repeat(200)),
      }));
      return Promise.resolve(() => pack(files, format));
    });
  }
}
