import { nativeAscii } from '#platform/native-text';
import { FormatError } from '../format-error';

/** Text, with the way back from a character to its bytes. */
export interface DecodedText {
  text: string;
  encoding: string;
  /** Is told of each breach of the format's rules that a parser reads past. */
  onTolerated?: (message: string, position: number) => void;
  /** The file offset of the character at `index`. */
  byteOffset(index: number): number;
  /** What `asciiCodes` gives, once that is known. */
  codes?: Uint8Array;
}

const WESTERN = 'windows-1252';
const DOUBLE_BYTE = new Set(['gbk', 'gb18030', 'shift_jis', 'big5', 'euc-kr']);
const SNIFF_BYTES = 512;
const CHECKPOINT_STEP = 1024;

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const decoders = new Map<string, TextDecoder>();
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function createDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { ignoreBOM: true });
  } catch {
    throw new FormatError(`there is no text encoding called "${encoding}"`, {}, 'unsupported');
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder = decoders.get(encoding);
  if (!decoder) {
    decoder = createDecoder(encoding);
    decoders.set(encoding, decoder);
  }
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1.
  if (encoding === WESTERN) return decoder.decode(bytes, { stream: true });
  return decoder.decode(bytes);
}

export function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return nativeAscii(bytes) ?? strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A short string from a binary file. Without `encoding`: UTF-8 if valid, else Windows-1252. */
export function decodeName(bytes: Uint8Array, encoding?: string): string {
  return encoding ? decodeAs(bytes, encoding) : (tryUtf8(bytes) ?? decodeAs(bytes, WESTERN));
}

/** UTF-16 without a byte order mark shows as a zero in most high bytes and in no low ones. */
function sniffUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, SNIFF_BYTES) >> 1;
  let evenZeros = 0;
  let oddZeros = 0;
  for (let i = 0; i < pairs; i++) {
    if (bytes[2 * i] === 0) evenZeros++;
    if (bytes[2 * i + 1] === 0) oddZeros++;
  }
  if (pairs < 2) return undefined;
  if (oddZeros > pairs * 0.7 && evenZeros === 0) return 'utf-16le';
  if (evenZeros > pairs * 0.7 && oddZeros === 0) return 'utf-16be';
  return undefined;
}

function utf8Width(code: number): number {
  if (code < 0x80) return 1;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code < 0x800 || isSurrogate ? 2 : 3;
}

function doubleByteWidth(code: number): number {
  const isHalfWidthKana = code >= 0xff61 && code <= 0xff9f;
  return code < 0x80 || isHalfWidthKana ? 1 : 2;
}

function variableOffsets(text: string, start: number, widthOf: (code: number) => number) {
  const checkpoints = [start];
  const advance = (offset: number, from: number, to: number) => {
    for (let i = from; i < to; i++) offset += widthOf(text.charCodeAt(i));
    return offset;
  };
  return (index: number) => {
    const block = Math.floor(index / CHECKPOINT_STEP);
    for (let last = checkpoints.length - 1; last < block; last++) {
      const from = last * CHECKPOINT_STEP;
      checkpoints.push(advance(checkpoints[last], from, from + CHECKPOINT_STEP));
    }
    return advance(checkpoints[block], block * CHECKPOINT_STEP, index);
  };
}

function withOffsets(text: string, encoding: string, start: number, body: Uint8Array): DecodedText {
  if (encoding.startsWith('utf-16')) {
    return { text, encoding, byteOffset: (index) => start + 2 * index };
  }
  if (text.length === body.length) {
    return { text, encoding, byteOffset: (index) => start + index, codes: body };
  }
  const widthOf = DOUBLE_BYTE.has(encoding) ? doubleByteWidth : utf8Width;
  return { text, encoding, byteOffset: variableOffsets(text, start, widthOf) };
}

const encoder = new TextEncoder();
const SPACE = 0x20;
const NO_BREAK_SPACE = 0xa0;
const BEYOND_ASCII = 0xff;

/**
 * A byte for each character: its code if it is ASCII, else 128 or more. Scanning these is twice as
 * fast as scanning the string. Unicode's no-break space, which text from a web page has, is a space.
 */
export function asciiCodes(source: DecodedText): Uint8Array {
  return (source.codes ??= encodeAscii(source));
}

function encodeAscii({ text, encoding }: DecodedText): Uint8Array {
  const codes = new Uint8Array(text.length);
  if (encoder.encodeInto(text, codes).read === text.length) return codes;
  const isUnicode = encoding.startsWith('utf-');
  for (let i = 0; i < codes.length; i++) {
    const code = text.charCodeAt(i);
    codes[i] = isUnicode && code === NO_BREAK_SPACE ? SPACE : Math.min(code, BEYOND_ASCII);
  }
  return codes;
}

export interface TextOptions {
  /** The code page of text that is not Unicode. The default is Windows-1252. */
  legacy?: string;
  /** Overrides detection. */
  encoding?: string;
  /** Set when `bytes` is only the start of a file, so that it may end inside a character. */
  partial?: boolean;
}

function withoutCutCharacter(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes.length - end < 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
  return end > 0 && bytes[end - 1] >= 0xc0 ? bytes.subarray(0, end - 1) : bytes;
}

/** The one place where text files are decoded: byte order mark, UTF-16, UTF-8, then a code page. */
export function decodeText(bytes: Uint8Array, options: TextOptions = {}): DecodedText {
  const mark = BYTE_ORDER_MARKS.find(([, marker]) => marker.every((byte, i) => bytes[i] === byte));
  const marked = mark && (options.encoding ?? mark[0]) === mark[0] ? mark : undefined;
  const start = marked ? marked[1].length : 0;
  const body = bytes.subarray(start);

  const stated = options.encoding ?? marked?.[0] ?? sniffUtf16(body);
  if (stated) return withOffsets(decodeAs(body, stated), stated, start, body);

  const utf8 = tryUtf8(options.partial ? withoutCutCharacter(body) : body);
  if (utf8 !== undefined) return withOffsets(utf8, 'utf-8', start, body);

  const legacy = options.legacy ?? WESTERN;
  return withOffsets(decodeAs(body, legacy), legacy, start, body);
}

// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\x01-\x08\x0e-\x19]/g;

/** Whether decoded text is free of the control characters that mark binary data. */
export function looksLikeText(text: string): boolean {
  // Some exporters end a file with a NUL, and perhaps a line break after it.
  const lastPlace = text.trimEnd().length - 1;
  const firstNul = text.indexOf('\0');
  if (firstNul === 0 || (firstNul > 0 && firstNul < lastPlace)) return false;
  return (text.match(CONTROL_CHARACTERS)?.length ?? 0) <= text.length / 100;
}
