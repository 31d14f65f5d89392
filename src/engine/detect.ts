import { decodeText, looksLikeText } from '../binary/text/text-decoding';
import type { ByteSource } from '../files/byte-source';
import type { EngineRules } from '../files/lookup';
import { extensionOf } from '../files/paths';
import { FAMILIES } from '../formats/families';
import { Match, type Decoder, type Family, type Format, type Sample } from '../formats/format';
import { unknownFormat } from '../formats/plain/family';

const SAMPLE_BYTES = 4096;
const LONG_SAMPLE_BYTES = 128 * 1024;

export const FORMATS = FAMILIES.flatMap((family) => family.formats);

const BY_EXTENSION = new Map<string, Format[]>();
for (const format of FORMATS) {
  for (const extension of format.extensions) {
    BY_EXTENSION.set(extension, [...(BY_EXTENSION.get(extension) ?? []), format]);
  }
}

const FAMILIES_BY_EXTENSION = new Map(
  [...BY_EXTENSION].map(([extension, named]) => [
    extension,
    FAMILIES.filter(({ formats }) => named.some((format) => formats.includes(format))),
  ]),
);

/** The formats that a file of this name usually has. Only the content can decide. */
export function formatsSuggestedBy(path: string): Format[] {
  return BY_EXTENSION.get(extensionOf(path)) ?? [];
}

export function engineRulesOf(format: Format): EngineRules | undefined {
  return FAMILIES.find(({ formats }) => formats.includes(format))?.lookup;
}

/** Four zero bytes in a row rule out text, even UTF-16. */
function isPlainlyBinary(head: Uint8Array): boolean {
  for (let at = 3; at + 1 < head.length; at++) {
    // No run can include a byte that is not zero, so the next can end four bytes on at the earliest.
    if (head[at] !== 0) at += 3;
    else if (head[at - 1] === 0 && head[at - 2] === 0 && head[at - 3] === 0) return true;
  }
  return false;
}

function textOf(head: Uint8Array, partial: boolean): string {
  if (isPlainlyBinary(head)) return '';
  const { text } = decodeText(head, { partial });
  return looksLikeText(text) ? text : '';
}

/** Where the NUL lies that alone keeps a file from being taken as text. */
export async function strayNul(source: ByteSource): Promise<number | undefined> {
  const head = await source.read(0, SAMPLE_BYTES);
  const others = head.filter((byte) => byte !== 0);
  const isStray = others.length < head.length && others.length > head.length * 0.95;
  return isStray && !textOf(head, true) && textOf(others, true) ? head.indexOf(0) : undefined;
}

/** Only a format of its own family can outdo one that is certain, so the search ends there. */
function bestMatch(families: readonly Family[], sample: Sample) {
  let best = { format: unknownFormat, match: Match.no as Match };
  for (let i = 0; i < families.length && best.match < Match.certain; i++) {
    for (const format of families[i].formats) {
      const match = format.detect(sample);
      if (match > best.match) best = { format, match };
    }
  }
  return best;
}

/** Text may begin with pages of comment. Only formats that its name suggests get to look further. */
async function matchPastPreamble(sample: Sample, source: ByteSource): Promise<Format | undefined> {
  const named = FORMATS.filter(({ extensions, sharedExtensions = [] }) =>
    [...extensions, ...sharedExtensions].includes(sample.extension),
  );
  if (named.length === 0) return undefined;
  const head = await source.read(0, LONG_SAMPLE_BYTES);
  // Long runs of blanks would make the detectors' patterns slow.
  const text = textOf(head, head.length < source.size).replace(/\s{64,}/g, '\n');
  return named.find((format) => format.detect({ ...sample, head, text }) >= Match.likely);
}

export async function detectFormat(path: string, source: ByteSource): Promise<Format> {
  const head = await source.read(0, SAMPLE_BYTES);
  const sample = {
    path,
    head,
    extension: extensionOf(path),
    size: source.size,
    text: textOf(head, head.length < source.size),
  };
  // Most files are what their names say, and then the other families need no asking.
  const suggested = bestMatch(FAMILIES_BY_EXTENSION.get(sample.extension) ?? [], sample);
  const best = suggested.match >= Match.certain ? suggested : bestMatch(FAMILIES, sample);
  const isOpen = best.match < Match.likely && sample.text !== '' && head.length < source.size;
  return (isOpen ? await matchPastPreamble(sample, source) : undefined) ?? best.format;
}

const decoders = new Map<Format, Decoder>();

/** Decoders are cached, since even a repeated dynamic import is slower than a small file. */
export async function decoderOf(format: Format): Promise<Decoder> {
  const decoder = decoders.get(format) ?? (await format.load());
  decoders.set(format, decoder);
  return decoder;
}
