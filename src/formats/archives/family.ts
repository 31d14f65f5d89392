import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Format, type Sample } from '../format';
import { byMagic } from '../shared/detectors';

function detectTar({ head, extension, text }: Sample): Match {
  if (startsWith(head, 'ustar', 257)) return Match.certain;
  return extension === 'tar' && head.length >= 512 && text === '' ? Match.plausible : Match.no;
}

/** Other formats are gzip files too, and know their own by name. */
function detectGzip({ head }: Sample): Match {
  return startsWith(head, '\x1f\x8b\x08') ? Match.plausible : Match.no;
}

function detectPackedTar(sample: Sample): Match {
  const isNamedSo = /\.(tar\.(xz|bz2)|txz|tbz2?)$/i.test(sample.path);
  return isNamedSo ? byMagic('\xfd7zXZ\0', 'BZh')(sample) : Match.no;
}

function readByLibrary(id: string, name: string, extensions: string[], detect: Format['detect']) {
  const load = async () => (await import('./decode-with-library')).decodeWithLibrary;
  return {
    id,
    name,
    kind: 'archive',
    extensions,
    detect,
    load,
    isReadWhole: true,
  } satisfies Format;
}

export const downloadedArchives: Family = {
  name: 'Downloaded archives',
  formats: [
    readByLibrary('7z', '7-Zip archive', ['7z'], byMagic("7z\xbc\xaf'\x1c")),
    readByLibrary('rar', 'RAR archive', ['rar'], byMagic('Rar!\x1a\x07')),
    readByLibrary('packed-tar', 'Packed tar archive', ['txz', 'tbz2'], detectPackedTar),
    {
      id: 'tar',
      name: 'Tar archive',
      kind: 'archive',
      extensions: ['tar'],
      detect: detectTar,
      load: async () => (await import('./decode-tar')).decodeTar,
    },
    {
      id: 'gzip',
      name: 'Gzip archive',
      kind: 'archive',
      extensions: ['gz', 'tgz'],
      isReadWhole: true,
      detect: detectGzip,
      load: async () => (await import('./decode-gzip')).decodeGzip,
    },
    {
      id: 'mpq',
      name: 'MPQ archive',
      kind: 'archive',
      extensions: [
        'mpq',
        'sc2map',
        'sc2mod',
        'sc2campaign',
        'sc2assets',
        'sc2data',
        's2ma',
        'stormmap',
        'stormmod',
      ],
      detect: byMagic('MPQ\x1a', 'MPQ\x1b'),
      load: async () => (await import('./mpq/decode-mpq')).decodeMpq,
    },
  ],
};
