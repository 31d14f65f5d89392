// Format reference: https://registry.khronos.org/KTX/specs/2.0/ktxspec.v2.html
import {
  checkImageSize,
  CUBE_FACES,
  fullMipCount,
  mipSize,
  type Image,
} from '../../asset/model/image';
import { inflate } from '../../binary/compression/inflate';
import { loadZstd } from '../../binary/compression/zstd';
import { checkBlockSize } from '../../binary/limits';
import { enumOf, offsetOf } from '../../binary/struct/annotations';
import { rawBytes, struct } from '../../binary/struct/composites';
import { annotate } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32, u64 } from '../../binary/struct/scalars';
import { cString, fixedString } from '../../binary/struct/strings';
import type { Decoder } from '../format';
import { basisTranscoder } from './ktx2-basis';
import { VULKAN_FORMATS } from './ktx2-formats';

const SCHEMES = ['none', 'BasisLZ', 'Zstandard', 'zlib'];
const MAX_LAYERS = 4096;

const Header = struct('Header', {
  identifier: rawBytes(12),
  vkFormat: annotate(u32, (value) => ({
    meaning: value === 0 ? 'Basis Universal' : VULKAN_FORMATS.get(value)?.name,
  })),
  typeSize: u32,
  width: u32,
  height: u32,
  depth: u32,
  layerCount: u32,
  faceCount: u32,
  levelCount: u32,
  supercompression: enumOf(u32, SCHEMES),
  descriptorOffset: offsetOf(u32),
  descriptorLength: u32,
  keysOffset: offsetOf(u32),
  keysLength: u32,
  globalDataOffset: offsetOf(u64),
  globalDataLength: u64,
});
const Level = struct('Level', { offset: offsetOf(u64), length: u64, unpackedLength: u64 });

function readKeys(reader: RecordReader, end: number): Map<string, string> {
  const rows = reader.rows('keys', 'KeyValue[]');
  const keys = new Map<string, string>();
  while (reader.offset + 4 < end) {
    const row = rows.group('', 'KeyValue');
    const next = row.read('length', u32) + row.offset;
    const key = (row.tree.node.meaning = row.read('key', cString()));
    keys.set(key, row.read('value', fixedString(next - row.offset)));
    row.seek(Math.ceil(next / 4) * 4);
  }
  return keys;
}

async function levelUnpacker(scheme: string) {
  if (scheme === 'none') return (stored: Uint8Array) => stored;
  if (scheme !== 'zlib') return loadZstd();
  return (stored: Uint8Array, size: number) => inflate(stored, 'zlib', size);
}

export const decodeKtx2: Decoder = async (context) => {
  const reader = await context.reader();
  const header = reader.read('header', Header);
  const [width, height] = [header.width, header.height || 1];
  checkImageSize(width, height, 'header.width');
  const mipCount = Math.min(header.levelCount || 1, fullMipCount(width, height));
  const levels = reader.array('levels', Level, mipCount);
  reader.seek(header.descriptorOffset).bytes('descriptor', header.descriptorLength);
  const keys = readKeys(reader.seek(header.keysOffset), header.keysOffset + header.keysLength);
  if (header.globalDataLength > 0)
    reader.seek(header.globalDataOffset).bytes('globalData', header.globalDataLength);
  const data = levels.map(({ offset, length }, mip) =>
    reader.seek(offset).bytes(`level${mip}`, length),
  );

  const faces = header.faceCount === 6 ? 6 : 1;
  const layerCount = (header.layerCount || 1) * faces * (header.depth || 1);
  if (layerCount > MAX_LAYERS)
    throw reader.fault('header.layerCount', `expected at most ${MAX_LAYERS} layers`, 'too-large');
  const layers = Array.from({ length: layerCount }, (_, layer) => {
    const element = layerCount > faces ? String(Math.floor(layer / faces)) : '';
    return `${element} ${faces === 6 ? CUBE_FACES[layer % 6] : ''}`.trim();
  });
  const bottomUp = keys.get('KTXorientation')?.[1] === 'u';
  const shape = { width, height, mipCount: header.depth > 1 ? 1 : mipCount, layers, bottomUp };
  const scheme = SCHEMES.at(header.supercompression);

  if (header.vkFormat === 0) {
    const transcode = await basisTranscoder(reader.cursor.bytes);
    const surface: Image['surface'] = (layer, mip) =>
      transcode({
        mip,
        element: Math.floor(layer / faces),
        face: layer % faces,
        texels: mipSize(width, mip) * mipSize(height, mip),
      });
    const description = `Basis Universal ${scheme === 'BasisLZ' ? 'ETC1S' : 'UASTC'}`;
    return { version: '2', image: { ...shape, format: 'rgba8', description, surface } };
  }
  const stored = VULKAN_FORMATS.get(header.vkFormat);
  if (!stored || !scheme) {
    const message = `Vulkan format ${header.vkFormat} with supercompression ${header.supercompression} is not read`;
    throw reader.fault('header.vkFormat', message, 'unsupported');
  }
  checkBlockSize(stored.size(width, height) * layerCount, 'the first level');
  const unpackLevel = await levelUnpacker(scheme);
  const surface: Image['surface'] = (layer, mip) => {
    const size = stored.size(mipSize(width, mip), mipSize(height, mip));
    const texels = unpackLevel(data[mip], size * layerCount).subarray(
      layer * size,
      (layer + 1) * size,
    );
    if (texels.length < size)
      throw reader.fault(`level${mip}`, `expected ${size} bytes for each layer`);
    return stored.convert(texels);
  };
  return {
    version: '2',
    image: { ...shape, format: stored.format, description: stored.name, surface },
  };
};
