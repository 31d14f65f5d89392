import {
  blockDataSize,
  checkImageSize,
  CUBE_FACES,
  fullMipCount,
  mipSize,
  type BlockFormat,
  type Image,
  type PixelFormat,
} from '../../asset/model/image';
import { toNumberArray } from '../../binary/struct/number-arrays';
import { unpackMasked, type ChannelMasks } from '../../pixels/masks';
import type { ClusterObject } from './cluster/object';
import type { Cluster } from './cluster/read-cluster';

interface Storage {
  format: PixelFormat;
  size(width: number, height: number): number;
  convert?: (stored: Uint8Array) => Uint8Array;
}

function blocks(format: BlockFormat): Storage {
  return { format, size: (width, height) => blockDataSize(format, width, height) };
}

function texels(format: PixelFormat, bytes: number, convert?: Storage['convert']): Storage {
  return { format, size: (width, height) => width * height * bytes, convert };
}

function masked(bytes: number, masks: ChannelMasks): Storage {
  return texels('rgba8', bytes, (stored) => unpackMasked(stored, bytes, masks));
}

const STORAGES = new Map(
  Object.entries({
    DXT1: blocks('bc1'),
    DXT3: blocks('bc2'),
    DXT5: blocks('bc3'),
    BC1: blocks('bc1'),
    BC2: blocks('bc2'),
    BC3: blocks('bc3'),
    BC4: blocks('bc4'),
    BC5: blocks('bc5'),
    BC7: blocks('bc7'),
    RGBA8: texels('rgba8', 4),
    ARGB8: masked(4, [0xff0000, 0xff00, 0xff, 0xff000000]),
    RGB565: masked(2, [0xf800, 0x7e0, 0x1f, 0]),
    ARGB1555: masked(2, [0x7c00, 0x3e0, 0x1f, 0x8000]),
    ARGB4444: masked(2, [0xf00, 0xf0, 0xf, 0xf000]),
    L8: masked(1, [0xff, 0xff, 0xff, 0]),
    A8: masked(1, [0, 0, 0, 0xff]),
    LA8: masked(2, [0xff, 0xff, 0xff, 0xff00]),
    LA88: masked(2, [0xff, 0xff, 0xff, 0xff00]),
    RGBA16F: texels('rgba32f', 8, (stored) => new Uint8Array(toNumberArray('f16', stored).buffer)),
    RGBA32F: texels('rgba32f', 16),
  }),
);

/** The texture of a cluster that is one. */
export function findTexture(cluster: Cluster): ClusterObject | undefined {
  if (cluster.all('PMesh').length > 0) return undefined;
  return cluster.all('PTexture2D').at(0) ?? cluster.all('PTextureCubeMap').at(0);
}

/** The sizes of a face's levels. The stated count leaves out the top one, and can be too large. */
function levelSizes(storage: Storage, width: number, height: number, stated: number, room: number) {
  const sizes = [storage.size(width, height)];
  let left = room - sizes[0];
  for (let mip = 1; mip <= stated && mip < fullMipCount(width, height); mip++) {
    const size = storage.size(mipSize(width, mip), mipSize(height, mip));
    left -= size;
    if (left < 0) break;
    sizes.push(size);
  }
  return sizes;
}

export function readTexture({ data, dataStart }: Cluster, texture: ClusterObject): Image {
  const isCube = texture.layout.is('PTextureCubeMap');
  const width = texture.number(isCube ? 'm_size' : 'm_width');
  const height = isCube ? width : texture.number('m_height');
  checkImageSize(width, height, texture.path);
  const description = texture.text('m_format');
  const storage = STORAGES.get(description.replace(/_SRGB$/, ''));
  if (!storage) {
    throw texture.fault('m_format', `the pixel format "${description}" is not read`, 'unsupported');
  }

  const layers = isCube ? CUBE_FACES : [''];
  const room = data.seek(dataStart).remaining / layers.length;
  const sizes = levelSizes(storage, width, height, texture.number('m_mipmapCount'), room);
  const surfaces = layers.map((face) => {
    const levels = data.rows(isCube ? face : 'levels');
    return sizes.map((size) => levels.bytes('', size));
  });
  const { format, convert } = storage;
  const surface = (layer: number, mip: number) =>
    convert?.(surfaces[layer][mip]) ?? surfaces[layer][mip];
  const mipCount = sizes.length;
  return { width, height, format, description, mipCount, layers, bottomUp: true, surface };
}
