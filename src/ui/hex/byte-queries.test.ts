import { expect, it } from 'vitest';
import { parseOffset, searchPatterns } from './byte-queries';

it.each([
  ['256', 256],
  ['0x100', 256],
  ['1f0', 496],
  ['10h', 16],
  ['-16', 84],
  ['1,024', 1024],
  ['nonsense', undefined],
])('reads the offset %s', (text, offset) => {
  expect(parseOffset(text, 100)).toBe(offset);
});

it('seeks hexadecimal as bytes unless it is quoted, and text in two encodings', () => {
  expect([...searchPatterns('0a FF')[0]]).toEqual([10, 255]);
  expect(searchPatterns('"ab"').map((pattern) => [...pattern])).toEqual([
    [97, 98],
    [97, 0, 98, 0],
  ]);
});
