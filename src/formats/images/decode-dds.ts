// Format reference: https://learn.microsoft.com/en-us/windows/win32/direct3ddds/dx-graphics-dds-pguide
import { checkImageSize, CUBE_FACES, fullMipCount, mipSize } from '../../asset/model/image';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { lookUpColors, type ChannelMasks } from '../../pixels/masks';
import type { Decoder } from '../format';
import { DXGI_FORMATS, FOURCC_FORMATS, masked, type TexelLayout } from './dds-formats';
import {
  CAPS_CUBE,
  CAPS_FIRST_FACE,
  CAPS_VOLUME,
  DdsHeader,
  DX10_CUBE,
  DX10_VOLUME,
  Dx10Header,
  fourCCName,
  PIXEL_FLAGS,
} from './dds-layout';

type Header = ValueOf<typeof DdsHeader>;
type Dx10 = ValueOf<typeof Dx10Header>;

/** Direct3D's own limit on array elements and depth slices. */
const MAX_LAYERS = 2048;

const { alphaOnly, alphaPixels, fourCC, luminance, palette, rgb, signed } = PIXEL_FLAGS;

function palettedLayout(reader: RecordReader): TexelLayout {
  const colors = reader.numbers('palette', 'u8', 256, 4);
  return {
    name: '8-bit palette',
    format: 'rgba8',
    byteSize: (width, height) => width * height,
    convert: (stored) => lookUpColors(stored, colors),
  };
}

function maskedLayout(reader: RecordReader, format: Header['pixelFormat']): TexelLayout {
  const { flags, bitCount, redMask, greenMask, blueMask } = format;
  if (![8, 16, 24, 32].includes(bitCount)) {
    const message = `expected 8, 16, 24 or 32 bits a texel, found ${bitCount}`;
    throw reader.fault('header.pixelFormat.bitCount', message);
  }
  const alphaMask = flags & (alphaPixels | alphaOnly) ? format.alphaMask : 0;
  const isGrey = flags & luminance;
  const masks: ChannelMasks = isGrey
    ? [redMask, redMask, redMask, alphaMask]
    : [redMask, greenMask, blueMask, alphaMask];
  const name = `${bitCount}-bit ${isGrey ? 'L' : 'RGB'}${alphaMask ? 'A' : ''}`;
  return masked(name, bitCount / 8, masks, (flags & signed) !== 0);
}

/** The flags come before the four-letter code: some uncompressed files carry a stray one. */
function readLayout(reader: RecordReader, header: Header): { layout: TexelLayout; dx10?: Dx10 } {
  const { flags } = header.pixelFormat;
  if (flags & palette) return { layout: palettedLayout(reader) };
  const hasMasks =
    flags & (rgb | luminance | alphaOnly | signed) && header.pixelFormat.bitCount > 0;
  const code = fourCCName(header.pixelFormat.fourCC);
  const trustsCode = flags & fourCC && FOURCC_FORMATS.has(code);
  if (hasMasks && !trustsCode) return { layout: maskedLayout(reader, header.pixelFormat) };

  const dx10 = code === 'DX10' ? reader.read('dx10', Dx10Header) : undefined;
  const layout = DXGI_FORMATS[dx10?.format ?? FOURCC_FORMATS.get(code) ?? -1];
  if (!layout) {
    const [field, name] = dx10
      ? ['dx10.format', `DXGI format ${dx10.format}`]
      : ['header.pixelFormat.fourCC', `the pixel format ${JSON.stringify(code)}`];
    throw reader.fault(field, `${name} is not read`, 'unsupported');
  }
  const name = code.startsWith('DXT') ? `${layout.name} (${code})` : layout.name;
  return { layout: { ...layout, name }, dx10 };
}

function layerNames(reader: RecordReader, header: Header, dx10?: Dx10) {
  const isVolume = dx10 ? dx10.dimension === DX10_VOLUME : (header.caps2 & CAPS_VOLUME) !== 0;
  const count = Math.max(1, isVolume ? header.depth : (dx10?.arraySize ?? 1));
  if (count > MAX_LAYERS) {
    const field = isVolume ? 'header.depth' : 'dx10.arraySize';
    throw reader.fault(field, `expected at most ${MAX_LAYERS} layers, found ${count}`);
  }
  let faces = [''];
  if (dx10 && dx10.flags & DX10_CUBE) {
    faces = CUBE_FACES;
  } else if (header.caps2 & CAPS_CUBE) {
    const present = CUBE_FACES.filter((_, face) => header.caps2 & (CAPS_FIRST_FACE << face));
    faces = present.length > 0 ? present : CUBE_FACES;
  }
  const elements = Array.from({ length: count }, (_, index) => (count > 1 ? String(index) : ''));
  const names = elements.flatMap((element) => faces.map((face) => `${element} ${face}`.trim()));
  return { names, isVolume };
}

export const decodeDds: Decoder = async (context) => {
  const reader = await context.reader();
  const header = reader.read('header', DdsHeader);
  const { width, height } = header;
  checkImageSize(width, height, 'header.width');
  const { layout, dx10 } = readLayout(reader, header);
  const { names, isVolume } = layerNames(reader, header, dx10);

  // A volume stores all slices of a level together; only its finest level is shown.
  const statedMips = isVolume ? 1 : Math.max(1, header.mipCount);
  let mipCount = Math.min(statedMips, fullMipCount(width, height));
  const rows = reader.rows('surfaces', 'Surface[]');
  const surfaces = names.map((name) => {
    const levels: Uint8Array[] = [];
    for (let mip = 0; mip < mipCount; mip++) {
      const [w, h] = [mipSize(width, mip), mipSize(height, mip)];
      const size = layout.byteSize(w, h);
      if (mip > 0 && names.length === 1 && size > reader.remaining) {
        const message = `the file ends after ${mip} of its ${mipCount} mip levels`;
        context.report('warning', 'damaged', message, { field: 'header.mipCount' });
        mipCount = mip;
        break;
      }
      const surface = rows.group('', 'Surface');
      surface.tree.node.meaning = `${name} mip ${mip}, ${w} × ${h}`.trim();
      levels.push(surface.bytes('texels', size));
    }
    return levels;
  });
  return {
    version: dx10 && 'DX10',
    image: {
      width,
      height,
      mipCount,
      format: layout.format,
      description: layout.name,
      layers: names,
      surface: (layer, mip) => layout.convert(surfaces[layer][mip]),
    },
  };
};
