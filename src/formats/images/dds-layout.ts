import { checked, enumOf, flagsOf, hexOf } from '../../binary/struct/annotations';
import { struct, vector } from '../../binary/struct/composites';
import { annotate } from '../../binary/struct/field';
import { u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { DXGI_FORMATS } from './dds-formats';

export const PIXEL_FLAGS = {
  alphaPixels: 0x1,
  alphaOnly: 0x2,
  fourCC: 0x4,
  palette: 0x20,
  rgb: 0x40,
  luminance: 0x20000,
  signed: 0x80000,
};

export const CAPS_CUBE = 0x200;
export const CAPS_FIRST_FACE = 0x400;
export const CAPS_VOLUME = 0x200000;
export const DX10_CUBE = 0x4;
export const DX10_VOLUME = 4;

/** Four letters, or a small number that names a Direct3D 9 format. */
export function fourCCName(code: number): string {
  if (code < 0x100) return String(code);
  return String.fromCharCode(code & 255, (code >> 8) & 255, (code >> 16) & 255, code >>> 24);
}

const PixelFormat = struct('DdsPixelFormat', {
  size: u32,
  flags: flagsOf(
    u32,
    Object.fromEntries(Object.entries(PIXEL_FLAGS).map(([name, mask]) => [mask, name])),
  ),
  fourCC: annotate(u32, (code) => ({ meaning: code === 0 ? 'none' : fourCCName(code) })),
  bitCount: u32,
  redMask: hexOf(u32),
  greenMask: hexOf(u32),
  blueMask: hexOf(u32),
  alphaMask: hexOf(u32),
});

export const DdsHeader = struct('DdsHeader', {
  magic: fixedString(4),
  size: checked(u32, 'a header of 124 bytes', (size) => size === 124),
  flags: flagsOf(u32, {
    0x1: 'caps',
    0x2: 'height',
    0x4: 'width',
    0x8: 'pitch',
    0x1000: 'pixel format',
    0x20000: 'mip count',
    0x80000: 'linear size',
    0x800000: 'depth',
  }),
  height: u32,
  width: u32,
  pitch: u32,
  depth: u32,
  mipCount: u32,
  reserved: vector(u32, 11),
  pixelFormat: PixelFormat,
  caps: flagsOf(u32, { 0x8: 'complex', 0x1000: 'texture', 0x400000: 'mipmap' }),
  caps2: flagsOf(u32, { [CAPS_CUBE]: 'cube', 0xfc00: 'all faces', [CAPS_VOLUME]: 'volume' }),
  reserved2: vector(u32, 3),
});

export const Dx10Header = struct('Dx10Header', {
  format: annotate(u32, (code) => ({ meaning: DXGI_FORMATS[code]?.name ?? 'unknown' })),
  dimension: enumOf(u32, { 2: '1D', 3: '2D', [DX10_VOLUME]: '3D' }),
  flags: flagsOf(u32, { [DX10_CUBE]: 'cube' }),
  arraySize: u32,
  alphaMode: enumOf(u32, ['unknown', 'straight', 'premultiplied', 'opaque', 'custom']),
});
