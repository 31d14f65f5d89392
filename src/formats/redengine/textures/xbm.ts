import {
  blockDataSize,
  checkImageSize,
  fullMipCount,
  mipSize,
  type BlockFormat,
  type Image,
} from '../../../asset/model/image';
import { toNumberArray } from '../../../binary/struct/number-arrays';
import type { Property } from '../property';

const BLOCK_FORMATS = new Map<string, BlockFormat>([
  ['TCM_DXTNoAlpha', 'bc1'],
  ['TCM_Normals_DEPRECATED', 'bc1'],
  ['TCM_DXTAlpha', 'bc3'],
  ['TCM_DXTAlphaLinear', 'bc3'],
  ['TCM_NormalsHigh_DEPRECATED', 'bc3'],
  ['TCM_NormalsGloss_DEPRECATED', 'bc3'],
  ['TCM_QualityR', 'bc4'],
  ['TCM_QualityRG', 'bc5'],
  ['TCM_Normalmap', 'bc5'],
  ['TCM_QualityColor', 'bc7'],
  ['TCM_HalfHDR_Unsigned', 'bc6h'],
  ['TCM_HalfHDR', 'bc6h'],
  ['TCM_HalfHDR_Signed', 'bc6hs'],
]);

const SAMPLE_BYTES = { u8: 1, u16: 2, f16: 2, f32: 4 };
type RawFormat = [sample: keyof typeof SAMPLE_BYTES, channels: number];

const RAW_FORMATS = new Map<string, RawFormat>([
  ['TRF_TrueColor', ['u8', 4]],
  ['TRF_DeepColor', ['u16', 4]],
  ['TRF_Grayscale', ['u8', 1]],
  ['TRF_Grayscale_Font', ['u8', 1]],
  ['TRF_R8G8', ['u8', 2]],
  ['TRF_HDRHalf', ['f16', 4]],
  ['TRF_HDRFloat', ['f32', 4]],
  ['TRF_HDRFloatGrayscale', ['f32', 1]],
]);

interface Encoding {
  format: Image['format'];
  description: string;
  size(width: number, height: number): number;
  convert(stored: Uint8Array): Uint8Array;
}

function toRgba(stored: Uint8Array, [sample, channels]: RawFormat): Uint8Array {
  if (channels === 4 && (sample === 'u8' || sample === 'f32')) return stored;
  const values = toNumberArray(sample, stored);
  const texels = values.length / channels;
  const rgba = sample === 'u8' ? new Uint8Array(texels * 4) : new Float32Array(texels * 4);
  const scale = sample === 'u16' ? 1 / 0xffff : 1;
  for (let texel = 0; texel < texels; texel++) {
    rgba[texel * 4 + 3] = sample === 'u8' ? 255 : 1;
    for (let c = 0; c < (channels === 1 ? 3 : channels); c++) {
      rgba[texel * 4 + c] = values[texel * channels + (c % channels)] * scale;
    }
  }
  return new Uint8Array(rgba.buffer);
}

function encodingOf(setup: Property): Encoding {
  const compression = setup.get('compression').text('TCM_None');
  const format = BLOCK_FORMATS.get(compression);
  if (format) {
    return {
      format,
      description: `${format.toUpperCase()} (${compression})`,
      size: (width, height) => blockDataSize(format, width, height),
      convert: (stored) => stored,
    };
  }
  const name =
    compression === 'TCM_None' ? setup.get('rawFormat').text('TRF_TrueColor') : compression;
  const raw = RAW_FORMATS.get(name);
  if (!raw) throw setup.fault(`textures stored as ${name} are not read`, 'unsupported');
  return {
    format: raw[0] === 'u8' ? 'rgba8' : 'rgba32f',
    description: name,
    size: (width, height) => width * height * raw[1] * SAMPLE_BYTES[raw[0]],
    convert: (stored) => toRgba(stored, raw),
  };
}

/** The image of a `CBitmapTexture`. */
export function readXbm(root: Property): Image {
  const blob = root.get('renderTextureResource').get('renderResourceBlobPC');
  const header = blob.get('header');
  // The root's own size is that of the source picture, which can be twice what is stored.
  const size = header.get('sizeInfo');
  const [width, height] = [size.get('width').count(), size.get('height').count()];
  checkImageSize(width, height, size.path);
  const encoding = encodingOf(root.get('setup'));
  const { bytes } = blob.get('textureData').requireBuffer();

  const levels: Uint8Array[] = [];
  const infos = header.get('mipMapInfo').items();
  const stated = Math.max(1, header.get('textureInfo').get('mipCount').count(infos.length));
  for (let mip = 0, next = 0; mip < Math.min(stated, fullMipCount(width, height)); mip++) {
    const offset = infos.at(mip)?.get('placement').get('offset').count() ?? next;
    next = offset + encoding.size(mipSize(width, mip), mipSize(height, mip));
    if (next > bytes.length) break;
    levels.push(bytes.subarray(offset, next));
  }
  if (levels.length === 0) {
    const message = `expected ${encoding.size(width, height)} bytes of texels, found ${bytes.length}`;
    throw blob.get('textureData').fault(message);
  }
  return {
    width,
    height,
    format: encoding.format,
    description: encoding.description,
    mipCount: levels.length,
    layers: [''],
    bottomUp: true,
    surface: (_, mip) => encoding.convert(levels[mip]),
  };
}
