import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Sample } from '../format';
import { byMagic } from '../shared/detectors';

const TGA_DEPTHS: Record<number, number[] | undefined> = {
  1: [8, 16],
  2: [15, 16, 24, 32],
  3: [8, 16],
};

/** TGA has no magic number, so its header has to make sense. */
function detectTga({ head, extension, text }: Sample): Match {
  const isNamedSo = extension === 'tga';
  const [, hasPalette, type] = head;
  const makesSense =
    head.length >= 18 &&
    (hasPalette === 1 || (hasPalette === 0 && (type & 7) !== 1)) &&
    TGA_DEPTHS[type & ~8]?.includes(head[16]) &&
    viewOf(head).getUint16(12, true) * viewOf(head).getUint16(14, true) > 0 &&
    head[17] < 0x40;
  if (makesSense) return isNamedSo ? Match.likely : Match.plausible;
  return isNamedSo && text === '' && head.length > 0 ? Match.lastResort : Match.no;
}

function detectBmp({ head, extension }: Sample): Match {
  if (!startsWith(head, 'BM')) return Match.no;
  const headerSize = head.length >= 18 ? viewOf(head).getUint32(14, true) : 0;
  if (headerSize >= 12 && headerSize <= 124) return Match.certain;
  return extension === 'bmp' ? Match.likely : Match.no;
}

export const images: Family = {
  name: 'Images',
  formats: [
    {
      id: 'dds',
      name: 'DirectDraw Surface',
      kind: 'image',
      extensions: ['dds'],
      detect: byMagic('DDS '),
      load: async () => (await import('./decode-dds')).decodeDds,
    },
    {
      id: 'tga',
      name: 'Truevision TGA',
      kind: 'image',
      extensions: ['tga'],
      detect: detectTga,
      load: async () => (await import('./decode-tga')).decodeTga,
    },
    {
      id: 'bmp',
      name: 'Windows bitmap',
      kind: 'image',
      extensions: ['bmp'],
      detect: detectBmp,
      load: async () => (await import('./decode-bmp')).decodeBmp,
    },
    {
      id: 'png',
      name: 'PNG image',
      kind: 'image',
      extensions: ['png'],
      detect: byMagic('\x89PNG'),
      load: async () => (await import('./decode-png')).decodePng,
    },
    {
      id: 'jpeg',
      name: 'JPEG image',
      kind: 'image',
      extensions: ['jpg', 'jpeg'],
      detect: byMagic('\xff\xd8\xff'),
      load: async () => (await import('./decode-jpeg')).decodeJpeg,
    },
    {
      id: 'ktx2',
      name: 'Khronos texture',
      kind: 'image',
      extensions: ['ktx2'],
      detect: byMagic('\xabKTX 20\xbb'),
      load: async () => (await import('./decode-ktx2')).decodeKtx2,
    },
    {
      id: 'webp',
      name: 'WebP image',
      kind: 'image',
      extensions: ['webp'],
      detect: ({ head }) =>
        startsWith(head, 'RIFF') && startsWith(head, 'WEBP', 8) ? Match.certain : Match.no,
      load: async () => (await import('./decode-webp')).decodeWebp,
    },
  ],
};
