import { expect, it } from 'vitest';
import { BLUE, RED, writeTga } from '../../fixtures/images';
import { bannerSpec, writeIqm } from '../../fixtures/iqm';
import { flagSpec, writeMd3 } from '../../fixtures/md3';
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

it('draws every pass of a shader, so that a glow over black is not black', async () => {
  const opened = await open({
    'a.md3': writeMd3(flagSpec('models/glow')),
    'scripts/a.shader':
      'models/glow\n{\ncull none\n{\nmap black.tga\n}\n{\nmap red.tga\nblendFunc add\n}\n}',
    'black.tga': writeTga([[[0, 0, 0, 255]]]),
    'red.tga': writeTga([[RED]]),
  });
  const { data } = (await modelThumbnail(modelOf(opened), 20))!;
  expect([...data.subarray(210 * 4, 211 * 4)]).toEqual([255, 0, 0, 255]);
});
