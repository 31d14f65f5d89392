import { expect, it } from 'vitest';
import { Bounds } from '../pose/measure';
import { capsuleLines, cylinderLines, markerLines, sphereLines, triangleLines } from './shapes';

it.each([
  ['sphere', sphereLines(2), [4, 4, 4]],
  ['cylinder', cylinderLines(1, 3), [2, 2, 3]],
  ['capsule', capsuleLines(1, 3), [2, 2, 5]],
  ['marker', markerLines(0.5), [1, 1, 1]],
])('gives a %s its size, about the origin', (_, lines, size) => {
  const bounds = new Bounds();
  for (let at = 0; at < lines.length; at += 3) bounds.add(lines, at);
  expect([bounds.size, bounds.center]).toEqual([size, [0, 0, 0]]);
});

it('closes the outline of a triangle', () => {
  const lines = triangleLines(Float32Array.of(1, 0, 0, 2, 0, 0, 3, 0, 0), [0, 1, 2]);
  expect([...lines.filter((_, at) => at % 3 === 0)]).toEqual([1, 2, 2, 3, 3, 1]);
});
