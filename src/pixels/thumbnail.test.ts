import { expect, it } from 'vitest';
import { BLUE, RED, writeTga } from '../../fixtures/images';
import { bannerSpec, writeIqm } from '../../fixtures/iqm';
import { modelOf, open } from '../../fixtures/open';
import { modelThumbnail } from './thumbnail';

it('draws a model textured and the right way up', async () => {
  const opened = await open({
    'a.iqm': writeIqm(bannerSpec()),
    'banner.tga': writeTga([[RED], [BLUE]]),
  });
  const { data } = (await modelThumbnail(modelOf(opened), 20))!;
  const at = (x, y) =>
    [...data.subarray((y * 20 + x) * 4, (y * 20 + x + 1) * 4)].map((value) => value > 100);
  expect(at(10, 6)).toEqual([true, false, false, true]);
  expect(at(10, 14)).toEqual([false, false, true, true]);
  expect(at(0, 0)[3]).toBe(false);
});
