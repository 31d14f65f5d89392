import { decodeText, looksLikeText, type DecodedText } from '../../binary/text/text-decoding';
import { readAll, type ByteSource } from '../../files/byte-source';

const SAMPLE_BYTES = 4096;
/** A longer text is scanned as bytes, a window at a time. */
const MAX_TEXT_BYTES = 64 * 2 ** 20;
const CHUNK_BYTES = 4 * 2 ** 20;
/** A window may become a string. One of this size reuses memory that is still in the cache. */
const WINDOW_BYTES = 2 ** 16;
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
  for (let chunkStart = 0; chunkStart < source.size; chunkStart += CHUNK_BYTES) {
    const first = Math.max(0, chunkStart - MARGIN_BYTES);
    const chunkEnd = Math.min(source.size, chunkStart + CHUNK_BYTES);
    const chunk = await source.read(first, chunkEnd + MARGIN_BYTES - first);
    for (let start = chunkStart; start < chunkEnd; start += WINDOW_BYTES) {
      const origin = Math.max(0, start - MARGIN_BYTES);
      const end = start + WINDOW_BYTES;
      const owns = (index: number) => origin + index >= start && origin + index < end;
      yield { bytes: chunk.subarray(origin - first, end + MARGIN_BYTES - first), origin, owns };
    }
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
