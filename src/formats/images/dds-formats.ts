import { blockDataSize, type BlockFormat, type PixelFormat } from '../../asset/model/image';
import { NUMBER_FIELDS, viewNumbers } from '../../binary/struct/number-arrays';
import { unpackMasked, type ChannelMasks } from '../../pixels/masks';

/** How texels are stored, and how they become one of the neutral pixel formats. */
export interface TexelLayout {
  name: string;
  format: PixelFormat;
  byteSize(width: number, height: number): number;
  convert(stored: Uint8Array): Uint8Array;
}

function blocks(name: string, format: BlockFormat): TexelLayout {
  const byteSize = (width: number, height: number) => blockDataSize(format, width, height);
  return { name, format, byteSize, convert: (stored) => stored };
}

/** Signed channels have their top bit flipped, which puts zero at mid grey. */
export function masked(name: string, size: number, masks: ChannelMasks, signed = false) {
  const convert = (stored: Uint8Array) => {
    const rgba = unpackMasked(stored, size, masks);
    return signed ? rgba.map((value, i) => (masks[i % 4] ? value ^ 0x80 : value)) : rgba;
  };
  const layout: TexelLayout = { name, format: 'rgba8', byteSize: (w, h) => w * h * size, convert };
  return layout;
}

/** Wide channels become floats. A lone channel shows as grey. */
function wide(name: string, type: 'u16' | 'f16' | 'f32', channels: number): TexelLayout {
  const convert = (stored: Uint8Array) => {
    const values = viewNumbers(type, stored);
    const scale = type === 'u16' ? 1 / 0xffff : 1;
    const rgba = new Float32Array((values.length / channels) * 4);
    for (let i = 0; i < rgba.length; i++) {
      const channel = channels === 1 && i % 4 < 3 ? 0 : i % 4;
      const absent = channel === 3 ? 1 : 0;
      rgba[i] = channel < channels ? values[(i >> 2) * channels + channel] * scale : absent;
    }
    return new Uint8Array(rgba.buffer);
  };
  const size = NUMBER_FIELDS[type].size * channels;
  return { name, format: 'rgba32f', byteSize: (w, h) => w * h * size, convert };
}

/** The typeless, plain and sRGB forms of a format have consecutive codes. */
function withSrgb(typeless: number, layout: TexelLayout): Record<number, TexelLayout> {
  const srgb = { ...layout, name: `${layout.name} sRGB` };
  return { [typeless]: layout, [typeless + 1]: layout, [typeless + 2]: srgb };
}

const RGBA: ChannelMasks = [0xff, 0xff00, 0xff0000, 0xff000000];
const BGRA: ChannelMasks = [0xff0000, 0xff00, 0xff, 0xff000000];
const BGRX: ChannelMasks = [0xff0000, 0xff00, 0xff, 0];

export const DXGI_FORMATS: Record<number, TexelLayout | undefined> = {
  2: wide('RGBA32 float', 'f32', 4),
  6: wide('RGB32 float', 'f32', 3),
  10: wide('RGBA16 float', 'f16', 4),
  11: wide('RGBA16', 'u16', 4),
  16: wide('RG32 float', 'f32', 2),
  24: masked('RGB10A2', 4, [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000]),
  ...withSrgb(27, masked('RGBA8', 4, RGBA)),
  31: masked('RGBA8 signed', 4, RGBA, true),
  34: wide('RG16 float', 'f16', 2),
  35: wide('RG16', 'u16', 2),
  41: wide('R32 float', 'f32', 1),
  49: masked('RG8', 2, [0xff, 0xff00, 0, 0]),
  51: masked('RG8 signed', 2, [0xff, 0xff00, 0, 0], true),
  54: wide('R16 float', 'f16', 1),
  56: wide('R16', 'u16', 1),
  61: masked('R8', 1, [0xff, 0xff, 0xff, 0]),
  65: masked('A8', 1, [0, 0, 0, 0xff]),
  ...withSrgb(70, blocks('BC1', 'bc1')),
  ...withSrgb(73, blocks('BC2', 'bc2')),
  ...withSrgb(76, blocks('BC3', 'bc3')),
  79: blocks('BC4', 'bc4'),
  80: blocks('BC4', 'bc4'),
  81: blocks('BC4 signed', 'bc4s'),
  82: blocks('BC5', 'bc5'),
  83: blocks('BC5', 'bc5'),
  84: blocks('BC5 signed', 'bc5s'),
  85: masked('B5G6R5', 2, [0xf800, 0x7e0, 0x1f, 0]),
  86: masked('B5G5R5A1', 2, [0x7c00, 0x3e0, 0x1f, 0x8000]),
  87: masked('BGRA8', 4, BGRA),
  88: masked('BGRX8', 4, BGRX),
  90: masked('BGRA8', 4, BGRA),
  91: masked('BGRA8 sRGB', 4, BGRA),
  92: masked('BGRX8', 4, BGRX),
  93: masked('BGRX8 sRGB', 4, BGRX),
  94: blocks('BC6H', 'bc6h'),
  95: blocks('BC6H', 'bc6h'),
  96: blocks('BC6H signed', 'bc6hs'),
  ...withSrgb(97, blocks('BC7', 'bc7')),
  115: masked('BGRA4', 2, [0xf00, 0xf0, 0xf, 0xf000]),
};

/** The DXGI format that each four-letter or Direct3D 9 code stands for. */
export const FOURCC_FORMATS = new Map(
  Object.entries({
    DXT1: 71,
    DXT2: 74,
    DXT3: 74,
    DXT4: 77,
    DXT5: 77,
    ATI1: 80,
    BC4U: 80,
    BC4S: 81,
    ATI2: 83,
    BC5U: 83,
    BC5S: 84,
    36: 11,
    111: 54,
    112: 34,
    113: 10,
    114: 41,
    115: 16,
    116: 2,
  }),
);
