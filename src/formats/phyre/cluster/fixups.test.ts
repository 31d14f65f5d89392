import { expect, it } from 'vitest';
import { packNumbers } from '../../../../fixtures/phyre-cluster';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { unpackFixups } from './fixups';

const NO_COUNT = 8;

/** The object and offset of each fix-up in an array block that states no counts. */
function unpack(mode: number, body: number[], count: number, objects: number) {
  const cursor = new ByteCursor(Uint8Array.of(mode | NO_COUNT, 9, ...body));
  const fixups = unpackFixups(cursor, 'array', count, objects);
  expect(cursor.remaining).toBe(0);
  return fixups.map(({ object, target }) => `${object}:${target.offset}`).join(' ');
}

it('unpacks every way of naming objects', () => {
  expect(unpack(0, [10, 20], 2, 2)).toBe('0:10 1:20');
  expect(unpack(1, [2, 10, 1, 1, 6, 20, 0, 2, 2], 3, 3)).toBe('1:10 0:20 2:20');
  expect(unpack(2, [2, 1, 200, 10, 20], 2, 255)).toBe('1:10 200:20');
  expect(unpack(3, [1, 1, 10, 20], 2, 3)).toBe('0:10 2:20');
  expect(unpack(4, [0b10, 0b1, 10, 20], 2, 9)).toBe('1:10 8:20');
  expect(unpack(5, [2, 3, 10, 1, 20], 2, 4)).toBe('3:10 1:20');
  expect(unpack(5, [2, 10, 20], 2, 1)).toBe('0:10 0:20');
  expect(unpack(6, [1, 3, 2, 10, 20], 2, 9)).toBe('1:10 4:20');
});

it('takes ids as variable-length numbers from 256 objects on', () => {
  expect(unpack(2, packNumbers([2, 200, 255, 10, 300]), 2, 256)).toBe('200:10 255:300');
});

it("shares a pointer block's target list", () => {
  const cursor = new ByteCursor(Uint8Array.of(16 | 32 | 64, 6, 7, 4, 2));
  expect(unpackFixups(cursor, 'pointer', 1, 1)).toEqual([
    {
      object: 0,
      source: 3,
      isOffset: false,
      target: { user: -1, list: 7, object: 4, offset: 0, count: 2 },
    },
  ]);
});

it('refuses a series longer than its list', () => {
  expect(() => unpack(6, packNumbers([0, 0, 2 ** 30]), 2, 9)).toThrow(/of 9 objects/);
});
