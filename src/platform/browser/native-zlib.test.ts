import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { crc32 } from '../../binary/compression/crc32';
import { streamInflate } from './native-zlib';

test('a stream gives the bytes only if their size and sum are as stated', async () => {
  const bytes = new Uint8Array(200_000).map((_, index) => index % 251);
  const [packed, sum] = [deflateRawSync(bytes), crc32(bytes)];
  expect(Buffer.compare(await streamInflate(packed, bytes.length, sum), bytes)).toBe(0);
  expect(await streamInflate(packed, bytes.length, sum ^ 1)).toBeUndefined();
  expect(await streamInflate(packed, bytes.length - 1, sum)).toBeUndefined();
  expect(await streamInflate(packed.subarray(0, 100), bytes.length, sum)).toBeUndefined();
});
