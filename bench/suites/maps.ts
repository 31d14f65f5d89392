import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { modelOf } from '../../fixtures/open';
import { meshStates } from '../../src/asset/model/parts';
import { openAsset } from '../../src/engine/open-asset';
import { filesWhere } from '../../src/files/listing';
import { mountFile } from '../../src/platform/node/mount-path';
import { medianTime, type Figure } from '../suite';

const GAME = process.env.RIGSCOPE_OPENARENA ?? join(homedir(), '.cache/rigscope-games/baseoa');

export async function* figures(): AsyncIterable<Figure> {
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
    (sum, { material }) => sum + (model.materials[material].passes?.length ?? 1),
    0,
  );
  const pairs = new Set(drawn.map(({ material }) => material)).size;
  yield { name: 'The same, draw calls', value: calls, unit: 'calls' };
  yield {
    name: 'The same, for each shader and lightmap',
    value: calls / pairs,
    unit: 'calls',
    atMost: 2,
  };
}
