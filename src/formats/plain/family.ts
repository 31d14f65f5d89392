import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Decoder, type Family, type Format, type Sample } from '../format';
import { byMagic } from '../shared/detectors';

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
  ...'txt md cfg ini log yaml yml toml csv tsv html'.split(' '),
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

function sound(id: string, mimeType: string, detect: Format['detect']): Format {
  const decode: Decoder = ({ tree }) => {
    tree.node.isChecksummed = id === 'ogg' || id === 'flac';
    return Promise.resolve({ audio: { mimeType } });
  };
  return {
    id,
    name: `${id.toUpperCase()} sound`,
    kind: 'sound',
    extensions: [id],
    detect,
    load: () => Promise.resolve(decode),
  };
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
    sound('wav', 'audio/wav', ({ head }) =>
      startsWith(head, 'RIFF') && startsWith(head, 'WAVE', 8) ? Match.certain : Match.no,
    ),
    sound('ogg', 'audio/ogg', byMagic('OggS')),
    sound('flac', 'audio/flac', byMagic('fLaC')),
    sound('mp3', 'audio/mpeg', detectMp3),
    textFormat,
    structuredText('json', /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/),
    structuredText('xml', /^\s*<\?xml\s/),
  ],
};
