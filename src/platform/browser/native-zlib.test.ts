import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fastInflate } from './native-zlib';

test('it gives the bytes unless they are damaged or more than stated', async () => {
  const bytes = new Uint8Array(200_000).map((_, index) => index % 251);
  const packed = deflateRawSync(bytes);
  expect(await fastInflate(packed, bytes.length - 1)).toBeUndefined();
  expect(await fastInflate(packed.subarray(0, 100), bytes.length)).toBeUndefined();
  for (let round = 0; round < 3; round++) {
    expect(Buffer.compare(await fastInflate(packed, bytes.length), bytes)).toBe(0);
  }
});
