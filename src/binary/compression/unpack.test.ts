import { describe, expect, it } from 'vitest';
import { BZIP2_FILE, LZ4_FRAME, LZMA_FILE, PLAIN, ZSTD_FRAME } from '../../../fixtures/packed';
import { FormatError } from '../format-error';
import { unpackBzip2 } from './bzip2';
import { unpackLz4Block, unpackLz4Frame } from './lz4';
import { unpackLzma } from './lzma';
import { loadZstd } from './zstd';

const unpackZstd = await loadZstd();

const unpackLzmaFile = (file, size) => unpackLzma(file, file.subarray(13), size);

describe.each([
  ['LZ4', unpackLz4Frame, LZ4_FRAME],
  ['zstd', unpackZstd, ZSTD_FRAME],
  ['bzip2', unpackBzip2, BZIP2_FILE],
  ['LZMA', unpackLzmaFile, LZMA_FILE],
])('%s', (_, unpack, packed) => {
  it('unpacks what the reference tool packed', () => {
    expect(unpack(packed, PLAIN.length)).toEqual(PLAIN);
  });

  it('refuses cut data and sizes that are wrong', () => {
    expect(() => unpack(packed.subarray(0, 40), PLAIN.length)).toThrow(FormatError);
    expect(() => unpack(packed, PLAIN.length + 1)).toThrow(FormatError);
    expect(() => unpack(packed.subarray(0, 100), 2 ** 29)).toThrow(/cannot unpack to the stated/);
  });
});

it('unpacks an LZ4 block whose match overlaps itself, and none that reaches before its start', () => {
  expect([...unpackLz4Block(Uint8Array.of(0x11, 7, 1, 0, 0x10, 9), 7)].join('')).toBe('7777779');
  expect(() => unpackLz4Block(Uint8Array.of(0x11, 7, 2, 0), 6)).toThrow(/before its start/);
});

it.each([
  ['LZ4', unpackLz4Frame, LZ4_FRAME],
  ['zstd', unpackZstd, ZSTD_FRAME],
])('notices a wrong %s checksum', (_, unpack, packed) => {
  const damaged = packed.with(-1, packed.at(-1) ^ 1);
  expect(() => unpack(damaged, PLAIN.length)).toThrow(/checksum/);
});
