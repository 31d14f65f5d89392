import { expect, it } from 'vitest';
import { ByteWriter } from '../../../../fixtures/byte-writer';
import { rounded } from '../../../../fixtures/pose';
import { readVertices } from './vertices';

it('unpacks a ten-bit normal with x in the lowest bits', () => {
  const bytes = new ByteWriter()
    .f32(0, 0, 0)
    .u32(1023 | (512 << 10) | (205 << 20))
    .finish();
  const elements = [
    { usage: 'Position', packing: 'Float3', offset: 0, stride: 16 },
    { usage: 'Normal', packing: 'Dec4', offset: 12, stride: 16 },
  ];
  expect(rounded(readVertices(bytes, 1, elements, {}).normals)).toEqual([1, 0, -0.6]);
});
