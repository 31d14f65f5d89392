import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Sample } from '../format';
import { byMagic } from '../shared/detectors';

/** Engine files normally start with `MOXB`, but need not. */
const byEngineMagic = (magic: string) => byMagic(`MOXB${magic}`, magic);
/** One packer puts the default directory mask where the tag belongs. */
const hasPackageTag = byMagic('\xef\x23\xca\x4d', '\x62\x74\x93\xa8');
const isOtherPackage = byMagic('GDPC', 'AKPK');

const MODEL_TEXT = /^(MOXT)?Version: *\d+\s+SkinModelPath:/;
const EFFECT_TEXT = /^(MOXT)?Version: *\d+\s+(IsAngelica3|De[df]aultScale|GFXELEMENTCOUNT):/;
const CONFIG_TEXT = /^\s*\d+\s+-?\d+\s+\d+ - .+[\r\n]\s*(\d+|AUTO)\s/;

function detectPackage(sample: Sample): Match {
  const isNamed = sample.extension === 'pck' && sample.text === '' && !isOtherPackage(sample);
  return hasPackageTag(sample) || (isNamed ? Match.plausible : Match.no);
}

function byText(pattern: RegExp, extension: string) {
  return (sample: Sample): Match => {
    if (pattern.test(sample.text)) return Match.certain;
    return sample.extension === extension && startsWith(sample.head, 'MOX')
      ? Match.likely
      : Match.no;
  };
}

function detectElements({ head, extension }: Sample): Match {
  const version = head[0] + head[1] * 256;
  if (!startsWith(head, '\x00\x30', 2) || version < 1 || version > 999) return Match.no;
  return extension === 'data' ? Match.likely : Match.plausible;
}

export const angelica: Family = {
  name: 'Perfect World (Angelica)',
  rootFolders: ['models', 'gfx', 'grasses'],
  lookup: { overlays: ['pck'] },
  formats: [
    {
      id: 'ecm',
      name: 'Angelica model',
      kind: 'assembly',
      extensions: ['ecm'],
      detect: byText(MODEL_TEXT, 'ecm'),
      load: async () => (await import('./model/decode-ecm')).decodeEcm,
      prominence: () => 1,
    },
    {
      id: 'smd',
      name: 'Angelica skin model',
      kind: 'assembly',
      extensions: ['smd'],
      detect: byEngineMagic('DMSA'),
      load: async () => (await import('./model/decode-parts')).decodeSmd,
    },
    {
      id: 'ski',
      name: 'Angelica skin',
      kind: 'model',
      extensions: ['ski'],
      detect: byEngineMagic('IKSA'),
      load: async () => (await import('./model/decode-parts')).decodeSki,
    },
    {
      id: 'bon',
      name: 'Angelica skeleton',
      kind: 'animation',
      extensions: ['bon'],
      detect: byEngineMagic('EKSA'),
      load: async () => (await import('./model/decode-parts')).decodeBon,
    },
    {
      id: 'stck',
      name: 'Angelica track set',
      kind: 'animation',
      extensions: ['stck'],
      detect: byEngineMagic('KCTS'),
      load: async () => (await import('./model/decode-parts')).decodeStck,
    },
    {
      id: 'gfx',
      name: 'Angelica effect',
      kind: 'model',
      extensions: ['gfx'],
      detect: byText(EFFECT_TEXT, 'gfx'),
      load: async () => (await import('./gfx/decode-gfx')).decodeGfx,
    },
    {
      id: 'pck',
      name: 'Angelica package',
      kind: 'archive',
      extensions: ['pck'],
      detect: detectPackage,
      load: async () => (await import('./pck/decode-pck')).decodePck,
    },
    {
      id: 'pkx',
      name: 'Angelica package, later part',
      kind: 'other',
      extensions: ['pkx'],
      detect: ({ extension }) => (/^pkx\d*$/.test(extension) ? Match.plausible : Match.no),
      load: async () => (await import('./pck/parts')).decodePkx,
    },
    {
      id: 'pck-keys',
      name: 'Angelica package keys',
      kind: 'text',
      extensions: ['keys'],
      kept: true,
      detect: ({ text }) => (/^pck-keys[ \t]+\w/m.test(text) ? Match.certain : Match.no),
      load: async () => (await import('./pck/keys')).decodeKeys,
    },
    {
      id: 'data',
      name: 'Angelica elements table',
      kind: 'table',
      extensions: ['data'],
      detect: detectElements,
      load: async () => (await import('./elements/decode-elements')).decodeElements,
    },
    {
      id: 'elements-cfg',
      name: 'Angelica elements config',
      kind: 'text',
      extensions: ['cfg'],
      kept: true,
      detect: ({ text }) => (CONFIG_TEXT.test(text) ? Match.certain : Match.no),
      load: async () => (await import('./elements/config')).decodeConfig,
    },
  ],
};
