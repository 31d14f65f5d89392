import { asciiCodes, decodeName, type DecodedText } from '../../binary/text/text-decoding';
import type { ByteSource } from '../../files/byte-source';
import { formatsSuggestedBy } from '../detect';
import type { Mention } from './entry';
import type { NameIndex } from './name-index';
import { lineCounter, wholeText, windowsOf } from './raw-content';

/** The shortest that matters is like `a.tga`. */
const MIN_WORD = 4;
const MAX_WORD = 400;
/** How much of the text before a word is kept, since a name may have blanks. */
const MAX_LEAD = 60;
/** UTF-16 takes two more scans, so it is sought only in files of the size of a table. */
const MAX_WIDE_BYTES = 2 ** 18;

const LETTER = 1;
const DOT = 2;
const SLASH = 4;
/** Not part of a word, but perhaps of a name. */
const LEAD = 8;
const IN_WORD = LETTER | DOT | SLASH;

const CLASSES = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\w-]/.test(character)) return LETTER;
  if (character === '.') return DOT;
  if (/[/\\]/.test(character)) return SLASH;
  return code >= 0x80 || /[ !#$&'()+,@[\]~]/.test(character) ? LEAD : 0;
});

const PATH_LIKE = /^[a-z]{3}[a-z0-9_-]*[/\\]+[\w-]{2}.*[a-z]{3}/;

/** Calls `visit` for each run of word characters that has a dot or a slash. */
function forEachWord(codes: Uint8Array, visit: (start: number, end: number) => void): void {
  // Every word holds one of the probed bytes, so most bytes of binary data are never looked at.
  for (let probe = MIN_WORD - 1; probe < codes.length; probe += MIN_WORD) {
    let seen = CLASSES[codes[probe]] & IN_WORD;
    if (seen === 0) continue;
    let start = probe;
    let end = probe + 1;
    while (start > 0 && CLASSES[codes[start - 1]] & IN_WORD) seen |= CLASSES[codes[--start]];
    while (end < codes.length && CLASSES[codes[end]] & IN_WORD) seen |= CLASSES[codes[end++]];
    probe = end;
    if (seen <= LETTER || end - start > MAX_WORD) continue;
    // A sentence may end with a name.
    while (end > start && CLASSES[codes[end - 1]] !== LETTER) end--;
    if (end - start >= MIN_WORD && !isNumber(codes, start, end)) visit(start, end);
  }
}

/** Text models hold millions of these. */
function isNumber(codes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (codes[at] > 0x39) return false;
  return true;
}

/** Where the name begins that ends in the word at `start`, if it has blanks or accents. */
function leadStart(codes: Uint8Array, start: number): number {
  let at = start;
  while (at > 0 && start - at < MAX_LEAD && CLASSES[codes[at - 1]] !== 0) at--;
  return at;
}

/** Every other byte, where UTF-16 has a Latin character. */
function narrowed(bytes: Uint8Array, parity: number): Uint8Array {
  const codes = new Uint8Array((bytes.length - parity) >> 1);
  for (let i = 0, at = parity; i < codes.length; i++, at += 2) {
    codes[i] = bytes[at + 1] === 0 ? bytes[at] : 0;
  }
  return codes;
}

class MentionList {
  readonly found = new Map<string, Mention>();

  constructor(private readonly names: NameIndex) {}

  scanText(source: DecodedText): void {
    const lineAt = lineCounter(source.text);
    this.scan(
      asciiCodes(source),
      (start, end) => source.text.slice(start, end),
      (start) => ({ line: lineAt(start), offset: source.byteOffset(start) }),
    );
  }

  scanBytes(codes: Uint8Array, offsetOf: (index: number) => number | undefined): void {
    this.scan(
      codes,
      (start, end) => decodeName(codes.subarray(start, end)),
      (start) => {
        const offset = offsetOf(start);
        return offset === undefined ? undefined : { offset };
      },
    );
  }

  private scan(
    codes: Uint8Array,
    slice: (start: number, end: number) => string,
    siteOf: (start: number) => Omit<Mention, 'text'> | undefined,
  ): void {
    forEachWord(codes, (start, end) => {
      // Built from its codes, the word does not keep the whole text in memory as a slice would.
      const word = String.fromCharCode.apply(
        null,
        codes.subarray(start, end) as unknown as number[],
      );
      const namesakes = this.names.namesakes(word);
      // Names that no file has are kept too, so that a stored catalogue knows a file that comes later.
      const isName =
        namesakes.length > 0 || PATH_LIKE.test(word) || formatsSuggestedBy(word).length > 0;
      if (!isName) return;
      const needsLead = namesakes.some(({ gamePath }) => /[^\w\-./][^/]*$/.test(gamePath));
      const text = needsLead ? [...slice(leadStart(codes, start), end).trim()].join('') : word;
      const site = this.found.has(text) ? undefined : siteOf(start);
      if (site) this.found.set(text, { text, ...site });
    });
  }
}

/** All in a file that looks like the name of another, each at its first place. No format is known. */
export async function mentionsIn(source: ByteSource, names: NameIndex): Promise<Mention[]> {
  const list = new MentionList(names);
  const text = await wholeText(source);
  if (text) {
    list.scanText(text);
    return [...list.found.values()];
  }
  for await (const { bytes, origin, owns } of windowsOf(source)) {
    const offsetOf = (index: number) => (owns(index) ? origin + index : undefined);
    list.scanBytes(bytes, offsetOf);
    for (const parity of source.size <= MAX_WIDE_BYTES ? [0, 1] : []) {
      list.scanBytes(narrowed(bytes, parity), (index) => offsetOf(parity + 2 * index));
    }
  }
  return [...list.found.values()];
}
