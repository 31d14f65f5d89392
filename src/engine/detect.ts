import { decodeText, looksLikeText } from '../binary/text-decoding';
import type { ByteSource } from '../files/byte-source';
import { extensionOf } from '../files/paths';
import { FAMILIES } from '../formats/families';
import { Match, type Decoder, type Format } from '../formats/format';
import { unknownFormat } from '../formats/plain/family';

const SAMPLE_BYTES = 4096;

export const FORMATS = FAMILIES.flatMap((family) => family.formats);

const BY_EXTENSION = new Map<string, Format[]>();
for (const format of FORMATS) {
  for (const extension of format.extensions) {
    BY_EXTENSION.set(extension, [...(BY_EXTENSION.get(extension) ?? []), format]);
  }
}

/** The formats that a file of this name usually has. Only the content can decide. */
export function formatsSuggestedBy(path: string): Format[] {
  return BY_EXTENSION.get(extensionOf(path)) ?? [];
}

export async function detectFormat(path: string, source: ByteSource): Promise<Format> {
  const head = await source.read(0, SAMPLE_BYTES);
  const { text } = decodeText(head, { partial: head.length < source.size });
  const sample = {
    path,
    head,
    extension: extensionOf(path),
    size: source.size,
    text: looksLikeText(text) ? text : '',
  };
  let best = { format: unknownFormat, match: Match.no as Match };
  for (const format of FORMATS) {
    const match = format.detect(sample);
    if (match > best.match) best = { format, match };
  }
  return best.format;
}

const decoders = new Map<Format, Decoder>();

/** Even an import that has been made before costs more than decoding a small file. */
export async function decoderOf(format: Format): Promise<Decoder> {
  const decoder = decoders.get(format) ?? (await format.load());
  decoders.set(format, decoder);
  return decoder;
}
