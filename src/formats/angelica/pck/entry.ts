import { inflate } from '../../../binary/compression/inflate';
import { FormatError } from '../../../binary/format-error';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { memorySource, readAll, sliceSource, type ByteSource } from '../../../files/byte-source';
import type { EntryRecord } from './layout';

const SCRAMBLE_BASE = 0x739802ab;

const swapHalves = (word: number) => (word << 16) | (word >>> 16);

/** The scramble has no key of its own: it depends on the entry's length alone. */
function mapWords(source: Uint8Array, map: (word: number, mask: number) => number): Uint8Array {
  const bytes = new Uint8Array(source);
  const view = viewOf(bytes);
  const mask = bytes.length + SCRAMBLE_BASE;
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    view.setUint32(at, map(view.getUint32(at), mask));
  return bytes;
}

function unscramble(stored: Uint8Array): Uint8Array {
  return mapWords(stored, (word, mask) => swapHalves(word) ^ mask);
}

export function scramble(plain: Uint8Array): Uint8Array {
  return mapWords(plain, (word, mask) => swapHalves(word ^ mask));
}

export function isDeflated({ size, storedSize }: EntryRecord): boolean {
  return storedSize < size;
}

export async function openEntry(
  archive: ByteSource,
  record: EntryRecord,
  isScrambled: boolean,
): Promise<ByteSource> {
  const { offset, size, storedSize } = record;
  if (size === 0) return memorySource(new Uint8Array(0));
  const length = Math.min(size, storedSize);
  if (offset + length > archive.size) {
    throw new FormatError(`expected ${length} bytes at offset ${offset}, past the package's end`);
  }
  const slice = sliceSource(archive, offset, length);
  if (!isDeflated(record) && !isScrambled) return slice;

  const stored = await readAll(slice);
  const bytes = isScrambled ? unscramble(stored) : stored;
  return memorySource(isDeflated(record) ? inflate(bytes, 'zlib', size) : bytes);
}
