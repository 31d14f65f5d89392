import { expect, it } from 'vitest';
import { bc6hDecoder } from './bc6h';

/** The red of the first two texels. `fields` are a block's values and their widths, lowest bits first. */
function firstReds(signed, fields) {
  const block = new Uint8Array(16);
  let at = 0;
  for (const [value, width] of fields) {
    for (let bit = 0; bit < width; bit++, at++) block[at >> 3] |= ((value >> bit) & 1) << (at & 7);
  }
  const texels = new Float32Array(64);
  bc6hDecoder(block, signed)(0, texels);
  return [texels[0], texels[4]];
}

it('extends the sign of an endpoint only in the signed format', () => {
  const allOnes = [
    [3, 5],
    [0x3ff, 10],
  ];
  expect(firstReds(false, allOnes)[0]).toBe(65504);
  // -1 unquantises to -96, and 96 * 31 / 32 is the half 93.
  expect(firstReds(true, allOnes)[0]).toBe(-93 * 2 ** -24);
});

it('extends the sign of a difference between endpoints', () => {
  // Mode 7: red is 16 and then 16 - 16. The second texel has the last index.
  const fields = [
    [7, 5],
    [16, 10],
    [0, 20],
    [0x1f0, 9],
    [0, 21],
    [0, 3],
    [15, 4],
  ];
  expect(firstReds(false, fields)).toEqual([255 * 2 ** -24, 0]);
});
