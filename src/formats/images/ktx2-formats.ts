import { blockDataSize, type BlockFormat, type PixelFormat } from '../../asset/model/image';
import { toNumberArray } from '../../binary/struct/number-arrays';

/** How the texels of one Vulkan format become a format that can be shown. */
export interface VulkanFormat {
  name: string;
  format: PixelFormat;
  size(width: number, height: number): number;
  convert(stored: Uint8Array): Uint8Array;
}

function blocks(format: BlockFormat): VulkanFormat {
  const size = (width: number, height: number) => blockDataSize(format, width, height);
  return { name: format.toUpperCase(), format, size, convert: (stored) => stored };
}

/** `order` names the stored channels. A lone one shows as grey. */
function bytes(order: string): VulkanFormat {
  const places = [...'RGBA'].map((channel) =>
    order === 'R' && channel !== 'A' ? 0 : order.indexOf(channel),
  );
  const convert = (stored: Uint8Array) => {
    const rgba = new Uint8Array((stored.length / order.length) * 4);
    for (let i = 0; i < rgba.length; i++) {
      const absent = i % 4 === 3 ? 255 : 0;
      rgba[i] = places[i % 4] < 0 ? absent : stored[(i >> 2) * order.length + places[i % 4]];
    }
    return rgba;
  };
  return {
    name: `8-bit ${order}`,
    format: 'rgba8',
    size: (width, height) => width * height * order.length,
    convert,
  };
}

function floats(type: 'f16' | 'f32', texelSize: number): VulkanFormat {
  return {
    name: `RGBA ${type}`,
    format: 'rgba32f',
    size: (width, height) => width * height * texelSize,
    convert: (stored) => new Uint8Array(toNumberArray(type, stored).buffer),
  };
}

/** Where there are two numbers, the second is the sRGB kind. */
const LISTED: [number[], VulkanFormat][] = [
  [[9, 15], bytes('R')],
  [[16, 22], bytes('RG')],
  [[23, 29], bytes('RGB')],
  [[30, 36], bytes('BGR')],
  [[37, 43], bytes('RGBA')],
  [[44, 50], bytes('BGRA')],
  [[97], floats('f16', 8)],
  [[109], floats('f32', 16)],
  [[131, 132], blocks('bc1')],
  [[133, 134], blocks('bc1')],
  [[135, 136], blocks('bc2')],
  [[137, 138], blocks('bc3')],
  [[139], blocks('bc4')],
  [[140], blocks('bc4s')],
  [[141], blocks('bc5')],
  [[142], blocks('bc5s')],
  [[143], blocks('bc6h')],
  [[144], blocks('bc6hs')],
  [[145, 146], blocks('bc7')],
];

export const VULKAN_FORMATS = new Map(
  LISTED.flatMap(([numbers, format]) => numbers.map((number) => [number, format] as const)),
);
