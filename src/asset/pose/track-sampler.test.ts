import { expect, it } from 'vitest';
import { TrackSampler } from './track-sampler';

it('blends the last key of a looping track into the first', () => {
  const track = { target: 'morph', times: Float32Array.of(0, 1), values: Float32Array.of(2, 6) };
  const sampler = new TrackSampler();
  sampler.locate(track, 1.25, 2);
  expect(sampler.interpolate(track)[0]).toBe(5);
});
