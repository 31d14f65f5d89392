import { expect, it } from 'vitest';
import { pooledFloats, pooledUint16s } from './pooled-arrays';

it('gives arrays that start as zeros and never overlap', () => {
  const arrays = Array.from({ length: 200 }, (_, i) => {
    const array = i % 2 ? pooledUint16s(i * 31) : pooledFloats(i * 17);
    expect(array.every((value) => value === 0)).toBe(true);
    return array.fill(i);
  });
  expect(arrays.every((array, i) => array.every((value) => value === i))).toBe(true);
});
