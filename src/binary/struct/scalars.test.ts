import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortestFloat32 } from './scalars';

test('a float shows as the shortest decimal that is stored as the same bits', () => {
  const typed = [0.1, -2.5e-7, 1000, 123456.7, 3e30];
  expect(typed.map(Math.fround).map(shortestFloat32)).toEqual(typed);
  const property = fc.property(fc.float({ noNaN: true }), (value) => {
    const shown = shortestFloat32(value);
    return Math.fround(shown) === value && Number(shown.toPrecision(9)) === shown;
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
