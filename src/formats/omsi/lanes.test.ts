import { expect, it } from 'vitest';
import { writeBlocks } from '../../../fixtures/omsi';
import { modelOf, open } from '../../../fixtures/open';

it('draws a path that bends right, with an arrow for each way, though the mesh is missing', async () => {
  const quarter = (direction) =>
    ['[path]', 0, 0, 1, 0, 10, Math.PI * 5, 0, 0, 0, 3, direction, 0].map(String);
  const opened = await open({
    'a.sco': writeBlocks(quarter(0), quarter(2), ['[mesh]', 'gone.o3d']),
  });
  const [oneWay, bothWays] = modelOf(opened).helpers;
  const end = [...oneWay.lines.subarray(-15, -12)];
  expect(end).toEqual([10, 1, 10].map((value) => expect.closeTo(value, 4)));
  expect([oneWay.group, oneWay.shown, bothWays.lines.length - oneWay.lines.length]).toEqual([
    'Road lanes',
    true,
    12,
  ]);
});
