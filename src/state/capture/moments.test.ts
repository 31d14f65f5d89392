import { expect, it } from 'vitest';
import { clipMoments, turntableMoments } from './moments';

const clip = { name: 'walk', duration: 1.5 };

it('stretches a turn to whole loops of the clip, and does not repeat the first frame', () => {
  const moments = turntableMoments(4, 2, clip);
  expect(moments).toHaveLength(9);
  expect(moments[8].turn).toBeCloseTo(8 / 9);
  expect(moments[8].time).toBeCloseTo(1);
});

it('films a clip at its speed and in its direction', () => {
  expect(clipMoments(clip, 4, -1.5).map(({ time }) => Math.abs(time))).toEqual([
    0, 1.125, 0.75, 0.375,
  ]);
});
