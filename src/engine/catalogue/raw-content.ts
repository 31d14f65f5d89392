import { decodeText, looksLikeText, type DecodedText } from '../../binary/text/text-decoding';
import { readAll, type ByteSource } from '../../files/byte-source';

const SAMPLE_BYTES = 4096;
/** A longer text is scanned as bytes, a window at a time. */
const MAX_TEXT_BYTES = 64 * 2 ** 20;
const WINDOW_BYTES = 4 * 2 ** 20;
/** Windows overlap by this much on both sides, so that nothing shorter is cut in two. */
const MARGIN_BYTES = 1024;

/** The whole text of a file, or nothing if it is not text. */
export async function wholeText(source: ByteSource): Promise<DecodedText | undefined> {
  if (source.size > MAX_TEXT_BYTES) return undefined;
  const head = await source.read(0, SAMPLE_BYTES);
  const isText = looksLikeText(decodeText(head, { partial: true }).text);
  return isText ? decodeText(await readAll(source)) : undefined;
}

export interface ByteWindow {
  bytes: Uint8Array;
  /** Where `bytes` lie in the file. */
  origin: number;
  /** Whether what begins at this index is for this window to report, and not for a neighbour. */
  owns: (index: number) => boolean;
}

export async function* windowsOf(source: ByteSource): AsyncGenerator<ByteWindow> {
  for (let start = 0; start < source.size; start += WINDOW_BYTES) {
    const origin = Math.max(0, start - MARGIN_BYTES);
    const bytes = await source.read(origin, start - origin + WINDOW_BYTES + MARGIN_BYTES);
    const owns = (index: number) =>
      origin + index >= start && origin + index < start + WINDOW_BYTES;
    yield { bytes, origin, owns };
  }
}

/** Gives the line, from 1, of each position. The positions must ascend. */
export function lineCounter(text: string): (position: number) => number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  let next = breaks.exec(text);
  return (position) => {
    for (; next && next.index < position; next = breaks.exec(text)) line++;
    return line;
  };
}
