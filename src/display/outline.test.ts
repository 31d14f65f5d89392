import { expect, it } from 'vitest';
import { Outline } from './outline';

/** A million children under every node; an id is the trail. */
const vast = {
  root: [],
  id: (node) => node.join(),
  count: () => 1_000_000,
  child: (node, index) => [...node, index],
  trail: (id) => id.split(',').map(Number),
};

it('finds rows in a vast tree without making them', () => {
  const outline = new Outline(vast, ['5', '5,2']);
  const idsFrom = (row) =>
    outline.window(row, 2, (node) => ({ id: node.join() })).rows.map(({ id }) => id);
  expect(outline.size).toBe(3_000_000);
  expect(idsFrom(8)).toEqual(['5,2', '5,2,0']);
  expect(idsFrom(2_000_005)).toEqual(['5,999999', '6']);
  expect(outline.rowOf('6')).toBe(2_000_006);
  expect(outline.rowOf('7,1')).toBe(-1);
});
