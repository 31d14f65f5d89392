import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { crc32 } from '../../binary/compression/crc32';
import { nativeInflate, streamInflate } from './native-zlib';

test('a stream gives the bytes only if their size and sum are as stated', async () => {
  const bytes = new Uint8Array(200_000).map((_, index) => index % 251);
  const [packed, sum] = [deflateRawSync(bytes), crc32(bytes)];
  expect(Buffer.compare(await streamInflate(packed, bytes.length, sum), bytes)).toBe(0);
  expect(await streamInflate(packed, bytes.length, sum ^ 1)).toBeUndefined();
  expect(await streamInflate(packed, bytes.length - 1, sum)).toBeUndefined();
  expect(await streamInflate(packed.subarray(0, 100), bytes.length, sum)).toBeUndefined();
});

test('small data that comes to more than is stated shows in its length', () => {
  const packed = deflateRawSync('abcabcabc');
  expect(Buffer.from(nativeInflate(packed, 'raw', 9)).toString()).toBe('abcabcabc');
  expect(nativeInflate(packed, 'raw', 5).length).toBeGreaterThan(5);
  expect(nativeInflate(packed.subarray(0, 2), 'raw', 9)).toBeUndefined();
});
