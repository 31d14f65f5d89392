import { expect, it } from 'vitest';
import { WeightTable } from './weight-table';

it('keeps the heaviest weights of a point, in whatever order they come', () => {
  const table = new WeightTable(1);
  for (const weight of [5, 1, 9, 7, 3, 10, 4, 8, 6, 2, 11]) table.add(0, weight, weight);
  const { joints, weights } = table.normalize().influences();
  expect([...joints.toSorted()]).toEqual([4, 5, 6, 7, 8, 9, 10, 11]);
  expect(weights[joints.indexOf(6)]).toBeCloseTo(6 / 60);
});
