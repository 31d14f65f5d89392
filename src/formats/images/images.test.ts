import { encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { bgra, BLUE, GREEN, RED, solidBc1, WHITE } from '../../../fixtures/images';
import { tgaHeader, writeDds, writeTga } from '../../../fixtures/images';
import { codesWhenCut, open, pixelsOf } from '../../../fixtures/open';

const QUARTERS = [
  [RED, GREEN],
  [BLUE, WHITE],
];
const texels = async (name, bytes, layer?, mip?) =>
  pixelsOf(await open({ [name]: bytes }), layer, mip);

function writeBmp(height, depth, palette, data) {
  const start = 54 + palette.length * 4;
  return new ByteWriter()
    .text('BM')
    .u32(start + data.length, 0, start, 40)
    .i32(2, height)
    .u16(1, depth)
    .u32(0, data.length, 0, 0, palette.length, 0)
    .u8(...palette.flatMap(bgra), ...data)
    .finish();
}

describe('TGA', () => {
  it('puts the top row first', async () => {
    expect(await texels('a.tga', writeTga(QUARTERS))).toEqual(QUARTERS.flat(2));
  });

  it('unpacks runs that cross rows', async () => {
    const file = tgaHeader(10, [2, 2], 24, 0x20).u8(0x82, 0, 0, 255, 0, 255, 0, 0).finish();
    expect(await texels('a.tga', file)).toEqual([RED, RED, RED, BLUE].flat());
  });

  it('refuses a size that its bytes cannot fill', async () => {
    const { asset } = await open({ 'a.tga': tgaHeader(10, [16000, 16000], 32).zeros(9).finish() });
    expect(asset.failure?.code).toBe('damaged');
  });
});

describe('BMP', () => {
  it.each([
    [2, [2, 3, 0, 0, 0, 1, 0, 0]],
    [-2, [0, 1, 0, 0, 2, 3, 0, 0]],
  ])('reads padded palette rows of height %i', async (height, data) => {
    const file = writeBmp(height, 8, QUARTERS.flat(), data);
    expect(await texels('a.bmp', file)).toEqual(QUARTERS.flat(2));
  });
});

describe('DDS', () => {
  const bc7Mode6White = [0xc0, ...Array(7).fill(0xff), 0x01, ...Array(7).fill(0)];

  it.each([
    ['DXT1', solidBc1(0xf800), RED],
    ['DXT3', [...Array(8).fill(0x88), ...solidBc1(0x001f)], [0, 0, 255, 136]],
    ['DXT5', [64, 0, 0, 0, 0, 0, 0, 0, ...solidBc1(0x07e0)], [0, 255, 0, 64]],
    [98, bc7Mode6White, WHITE],
  ])('decodes a block of %s', async (format, data, color) => {
    const pixels = await texels('a.dds', writeDds({ size: 4, format, data }));
    expect(pixels).toEqual(Array(16).fill(color).flat());
  });

  it('reads channels by their masks', async () => {
    const file = writeDds({ size: 1, format: [16, 0xf00, 0xf0, 0xf, 0xf000], data: [0x0f, 0x8f] });
    expect(await texels('a.dds', file)).toEqual([255, 0, 255, 136]);
  });

  it('finds each mip of each cube face', async () => {
    const data = [0, 1, 2, 3, 4, 5].flatMap((face) =>
      [0, 1, 2].flatMap((mip) => solidBc1(face === 4 && mip === 2 ? 0x07e0 : 0xf800)),
    );
    const file = writeDds({ size: 4, mips: 3, cube: true, format: 'DXT1', data });
    expect(await texels('a.dds', file, 4, 2)).toEqual(GREEN);
    expect(await codesWhenCut('a.dds', file)).not.toContain('internal');
  });
});

describe('PNG and JPEG', () => {
  it('decodes a PNG', async () => {
    const data = Uint8Array.from(QUARTERS.flat(2));
    expect(await texels('a.png', encodePng({ width: 2, height: 2, data }))).toEqual([...data]);
  });

  it('decodes a JPEG that is named as a TGA', async () => {
    const file = encodeJpeg({ width: 8, height: 8, data: new Uint8Array(256).fill(200) }, 100).data;
    expect((await texels('a.tga', file))[0]).toBeCloseTo(200, -1);
  });
});
