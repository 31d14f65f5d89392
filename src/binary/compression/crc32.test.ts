import { crc32 as zlibCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { test } from 'vitest';
import { scriptedCrc32 } from './crc32';

test("the browser's CRC agrees with zlib's, also when a sum is continued", () => {
  const bytes = fc.uint8Array({ minLength: 3, maxLength: 100 });
  const property = fc.property(bytes, (all) => {
    return scriptedCrc32(all.subarray(3), scriptedCrc32(all.subarray(0, 3))) === zlibCrc32(all);
  });
  fc.assert(property, { seed: 1 });
});
