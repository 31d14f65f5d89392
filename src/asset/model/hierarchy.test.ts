import { expect, it } from 'vitest';
import { parentsFirst } from './hierarchy';

const orderOf = (...parents) => parentsFirst(parents.map((parent) => ({ parent })));

it('puts parents before their children, wherever they are stored', () => {
  expect(orderOf(2, 0, 3, -1, 99)).toEqual([3, 2, 0, 1, 4]);
});

it('leaves out cycles and all that hangs on them', () => {
  expect(orderOf(1, 2, 1, -1, 0, 5)).toEqual([3]);
});
