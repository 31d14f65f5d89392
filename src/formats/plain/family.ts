import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Format, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import type { SOUND_DECODERS } from './sound/decode-sound';

/** What a file is when no detector claims it. The engine says so, and the app shows its contents. */
export const unknownFormat: Format = {
  id: 'unknown',
  name: 'Unknown format',
  kind: 'other',
  extensions: [],
  detect: () => Match.no,
  load: async () => (await import('./decode-plain')).decodeUnknown,
};

const TEXT_EXTENSIONS = [
  ...'txt md cfg ini log toml html'.split(' '),
  ...'lua qc script arena wscript galaxy'.split(' '),
];

const textFormat: Format = {
  id: 'text',
  name: 'Text',
  kind: 'text',
  extensions: TEXT_EXTENSIONS,
  detect: ({ text, extension }) =>
    text !== '' && TEXT_EXTENSIONS.includes(extension) ? Match.lastResort : Match.no,
  load: async () => (await import('./decode-plain')).decodePlainText,
};

/** Formats that are built on JSON or XML are surer of their files, and so win. */
function structuredText(id: 'json' | 'xml', opening: RegExp): Format {
  return {
    id,
    name: `${id.toUpperCase()} document`,
    kind: 'text',
    extensions: [id],
    detect: ({ text, extension }) =>
      opening.test(text) || (text !== '' && extension === id) ? Match.lastResort : Match.no,
    load: async () =>
      (await import('./decode-structured'))[id === 'json' ? 'decodeJson' : 'decodeXml'],
  };
}

/** Text that only its name tells from any other. */
function namedText(format: Omit<Format, 'detect'>): Format {
  const detect = ({ text, extension }: Sample) =>
    text !== '' && format.extensions.includes(extension) ? Match.lastResort : Match.no;
  return { ...format, detect };
}

function delimitedText(id: 'csv' | 'tsv'): Format {
  const load = async () => (await import('./decode-delimited')).decodeDelimited;
  return namedText({
    id,
    name: `${id.toUpperCase()} table`,
    kind: 'table',
    extensions: [id],
    load,
  });
}

function sound(id: keyof typeof SOUND_DECODERS, detect: Format['detect']): Format {
  return {
    id,
    name: id === 'wem' ? 'Wwise sound' : `${id.toUpperCase()} sound`,
    kind: 'sound',
    extensions: [id],
    detect,
    load: async () => (await import('./sound/decode-sound')).SOUND_DECODERS[id],
  };
}

const WWISE_CODECS = [0xffff, 0x3039, 0x3040, 0x3041, 0x8311];
const PCM = 1;

/** A WAV in all but its codec. Where that could be either's, the name decides. */
function detectWem({ head, extension }: Sample): Match {
  if (!startsWith(head, 'WAVEfmt ', 8) || head.length < 22) return Match.no;
  const codec = viewOf(head).getUint16(20, !startsWith(head, 'RIFX'));
  const isWwise = WWISE_CODECS.includes(codec) || (extension === 'wem' && codec !== PCM);
  return isWwise ? Match.specific : Match.no;
}

function hasFrameSync(head: Uint8Array, at: number): boolean {
  return head[at] === 0xff && head[at + 1] >= 0xe0;
}

/** Players seek the first frame, so blank frames and padding may come before it. */
function detectMp3({ head, extension, text }: Sample): Match {
  if (startsWith(head, 'ID3') && head[3] < 5) return Match.certain;
  if (extension !== 'mp3') return Match.no;
  if (hasFrameSync(head, 0)) return Match.certain;
  const isPadded = head.length > 0 && head.every((byte) => byte === 0);
  const hasLateFrame = text === '' && head.some((_, at) => hasFrameSync(head, at));
  return isPadded || hasLateFrame ? Match.plausible : Match.no;
}

export const plainFiles: Family = {
  name: 'Sound and text',
  formats: [
    sound('wem', detectWem),
    sound('wav', ({ head }) =>
      startsWith(head, 'RIFF') && startsWith(head, 'WAVE', 8) ? Match.certain : Match.no,
    ),
    sound('ogg', byMagic('OggS')),
    sound('flac', byMagic('fLaC')),
    sound('mp3', detectMp3),
    textFormat,
    delimitedText('csv'),
    delimitedText('tsv'),
    namedText({
      id: 'yaml',
      name: 'YAML document',
      kind: 'text',
      extensions: ['yaml', 'yml'],
      load: async () => (await import('./decode-yaml')).decodeYaml,
    }),
    structuredText('json', /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/),
    structuredText('xml', /^\s*<\?xml\s/),
  ],
};
