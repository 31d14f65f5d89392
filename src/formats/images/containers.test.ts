import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { open, pixelsOf } from '../../../fixtures/open';

function writeKtx2(vkFormat, scheme, level) {
  return new ByteWriter()
    .u8(0xab)
    .text('KTX 20')
    .u8(0xbb, 13, 10, 26, 10)
    .u32(vkFormat, 1, 1, 1, 0, 0, 1, 1, scheme, 0, 0, 0, 0)
    .u64(0, 0, 104, level.length, 4)
    .bytes(level)
    .finish();
}

/** A lossless picture of one texel: five prefix codes of one 8-bit symbol each, and no data. */
function writeWebp([red, green, blue, alpha]) {
  let bits = 0n;
  let at = 3n;
  for (const symbol of [green, red, blue, alpha, 0]) {
    bits |= BigInt(0b101 | (symbol << 3)) << at;
    at += 11n;
  }
  const data = new ByteWriter()
    .u8(0x2f)
    .u32(1 << 28)
    .u64(bits)
    .u8(0)
    .finish();
  return new ByteWriter()
    .text('RIFF')
    .u32(12 + data.length)
    .text('WEBPVP8L')
    .u32(data.length)
    .bytes(data)
    .finish();
}

describe('KTX2 and WebP', () => {
  it('unpacks a KTX2 level and orders its channels', async () => {
    const bgra = writeKtx2(44, 3, zlibSync(Uint8Array.of(1, 2, 3, 4)));
    expect(await pixelsOf(await open({ a: bgra }))).toEqual([3, 2, 1, 4]);
  });

  it('runs the Basis transcoder, which refuses a file without tables', async () => {
    const opened = await open({ a: writeKtx2(0, 1, new Uint8Array(16)) });
    await expect(pixelsOf(opened)).rejects.toThrow('its tables are invalid');
  });

  it('decodes WebP', async () => {
    expect(await pixelsOf(await open({ a: writeWebp([10, 20, 30, 200]) }))).toEqual([
      10, 20, 30, 200,
    ]);
  });
});
