import { expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { open, pixelsOf } from '../../../fixtures/open';
import { writeTexture } from '../../../fixtures/phyre-scenes';

function openTexture(format: string, side: number, bytes: number[], isCube = false) {
  return open({ 'a.dds.phyre': writeTexture(format, side, Uint8Array.from(bytes), isCube) });
}

const HALVES = [...new ByteWriter().numbers('f16', [1, 0.25, 0, 1]).finish()];
const RED_BLOCK = [0, 0xf8, 0, 0, 0, 0, 0, 0];
const level = (value: number) => [value, 0, 0, 0, 0, 0, 0, 0];

it.each([
  ['RGBA8', [1, 2, 3, 4], [1, 2, 3, 4]],
  ['ARGB8_SRGB', [1, 2, 3, 4], [3, 2, 1, 4]],
  ['L8', [7], [7, 7, 7, 255]],
  ['A8', [7], [0, 0, 0, 7]],
  ['LA8', [7, 9], [7, 7, 7, 9]],
  ['RGB565', [0, 0xf8], [255, 0, 0, 255]],
  ['ARGB1555', [0x1f, 0x80], [0, 0, 255, 255]],
  ['ARGB4444', [0x21, 0x43], [51, 34, 17, 68]],
  ['RGBA16F', HALVES, [255, 64, 0, 255]],
  ['DXT1', RED_BLOCK, [255, 0, 0, 255]],
  ['DXT3', [...level(3), ...RED_BLOCK], [255, 0, 0, 51]],
  ['DXT5', [...level(99), ...RED_BLOCK], [255, 0, 0, 99]],
  ['BC5', [...level(10), ...level(20)], [10, 20]],
  ['BC7', [0xc0, ...Array(15).fill(0xff)], [255, 255, 255, 255]],
])('decodes %s', async (format, stored, expected) => {
  const pixels = await pixelsOf(await openTexture(format, 1, stored));
  expect(pixels.slice(0, expected.length)).toEqual(expected);
});

it('shows the last stored row on top, and counts only the levels that are there', async () => {
  const opened = await openTexture('L8', 2, [1, 2, 3, 4]);
  expect((await pixelsOf(opened)).filter((_, i) => i % 4 === 0)).toEqual([3, 4, 1, 2]);
  expect(opened.asset).toMatchObject({ format: 'phyre-texture', image: { mipCount: 1 } });
});

it('gives each face of a cube map its whole chain', async () => {
  const faces = [0, 1, 2, 3, 4, 5].flatMap((face) => [face, face, face, face, face + 10]);
  const opened = await openTexture('L8', 2, faces, true);
  expect(await pixelsOf(opened, 4, 1)).toEqual([14, 14, 14, 255]);
});

it('names a format that it lacks, and missing pixels', async () => {
  expect((await openTexture('PVRTC', 1, [0])).asset.failure?.message).toContain('PVRTC');
  expect((await openTexture('L8', 2, [0])).asset.failure?.field).toBe('data.levels[0]');
});
