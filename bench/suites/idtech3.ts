import { modelOf } from '../../fixtures/open';
import { corpusCases, mountCase } from '../../scripts/corpus';
import { Pose } from '../../src/asset/pose/pose';
import { openAsset } from '../../src/engine/open-asset';
import { medianTime, type Figure } from '../suite';

export async function* figures(): AsyncIterable<Figure> {
  for (const item of corpusCases('idtech3/et-engineer')) {
    const value = await medianTime(async () => {
      const { files, request } = await mountCase(item);
      const model = modelOf(await openAsset(files, request));
      const clip = model.clips.find(({ name }) => name === model.defaultClip) ?? model.clips[0];
      return new Pose(model, [{ clip, tracks: await clip.load(), time: 0 }]);
    });
    yield { name: 'Enemy Territory engineer, files to first pose', value, unit: 'ms', atMost: 300 };
  }
}
