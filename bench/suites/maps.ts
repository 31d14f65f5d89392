import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { wallAt, writeBsp } from '../../fixtures/bsp';
import { modelOf } from '../../fixtures/open';
import { meshStates } from '../../src/asset/model/parts';
import { openAsset } from '../../src/engine/open-asset';
import { filesWhere } from '../../src/files/listing';
import { mountFile } from '../../src/platform/node/mount-path';
import { drawsOf } from '../../src/viewport/materials/pass-overlays';
import { growth } from '../growth';
import { times } from '../models';
import { GAME, medianTime, type Figure } from '../suite';

export async function* figures(): AsyncIterable<Figure> {
  yield* growth('map surfaces', (scale) => {
    const walls = times(500 * scale, (i) => ({ shader: i % 20, points: wallAt(i) }));
    return { 'a.bsp': writeBsp({ shaders: times(20, (i) => `t/${i}`), models: [walls] }) };
  });
  if (!existsSync(GAME)) return;
  const { files } = await mountFile(join(GAME, 'pak0.pk3'), { root: GAME });
  const maps = await filesWhere(files, (path) => path.endsWith('.bsp'));
  const { path } = maps.reduce((largest, map) => (map.size > largest.size ? map : largest));
  const openMap = () => openAsset(files, { path });
  yield {
    name: "OpenArena's largest map, from its PK3",
    value: await medianTime(openMap),
    unit: 'ms',
    atMost: 500,
  };

  const model = modelOf(await openMap());
  const drawn = meshStates(model, { lod: 0, visibility: {} }).filter((state) => state.drawn);
  const calls = drawn.reduce(
    (sum, { material }) =>
      sum + Math.max(1, drawsOf(model.materials[material].passes ?? []).length),
    0,
  );
  const pairs = new Set(drawn.map(({ material }) => material)).size;
  yield { name: 'The same, draw calls', value: calls, unit: 'calls' };
  yield {
    name: 'The same, for each shader and lightmap',
    value: calls / pairs,
    unit: 'calls',
  };
}
