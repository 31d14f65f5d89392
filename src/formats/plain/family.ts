import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Format, type Sample } from '../format';

/** What a file is when no detector claims it. The engine says so, and the app shows its contents. */
export const unknownFormat: Format = {
  id: 'unknown',
  name: 'Unknown format',
  kind: 'other',
  extensions: [],
  detect: () => Match.no,
  load: async () => (await import('./decode-plain')).decodeUnknown,
};

const TEXT_EXTENSIONS = 'txt md cfg ini log yaml yml toml csv tsv lua qc script arena html'.split(
  ' ',
);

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

function sound(id: string, mimeType: string, isIt: (sample: Sample) => boolean): Format {
  return {
    id,
    name: `${id.toUpperCase()} sound`,
    kind: 'sound',
    extensions: [id],
    detect: (sample) => (isIt(sample) ? Match.certain : Match.no),
    load: () => Promise.resolve(() => Promise.resolve({ audio: { mimeType } })),
  };
}

function isMp3({ head, extension }: Sample): boolean {
  const hasFrameSync = head[0] === 0xff && head[1] >= 0xe0;
  return (startsWith(head, 'ID3') && head[3] < 5) || (hasFrameSync && extension === 'mp3');
}

export const plainFiles: Family = {
  name: 'Sound and text',
  formats: [
    sound(
      'wav',
      'audio/wav',
      ({ head }) => startsWith(head, 'RIFF') && startsWith(head, 'WAVE', 8),
    ),
    sound('ogg', 'audio/ogg', ({ head }) => startsWith(head, 'OggS')),
    sound('flac', 'audio/flac', ({ head }) => startsWith(head, 'fLaC')),
    sound('mp3', 'audio/mpeg', isMp3),
    textFormat,
    structuredText('json', /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/),
    structuredText('xml', /^\s*<\?xml\s/),
  ],
};
