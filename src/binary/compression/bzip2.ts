// Format reference: https://github.com/dsnet/compress/blob/master/doc/bzip2-format.pdf
// The bzip2 packages for JavaScript either need Node's Buffer or set no bound on their output.
import { FormatError } from '../format-error';
import { startsWith } from '../struct/byte-cursor';
import { allocateUnpacked, checkUnpackedSize } from './unpacked-size';

/** A block of some 40 bytes can stand for 45 MB of one value. */
const MAX_RATIO = 2 ** 21;
const BLOCK_MAGIC = [0x314159, 0x265359];
const END_MAGIC = [0x177245, 0x385090];
const MAX_CODE_BITS = 20;
const SYMBOLS_PER_SELECTOR = 50;

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = value < 0 ? (value << 1) ^ 0x04c11db7 : value << 1;
  return value;
});

function damaged(reason: string): FormatError {
  return new FormatError(`the bzip2 data is damaged: ${reason}`);
}

/** The highest bit of each byte comes first. */
class BitReader {
  private position = 32;

  constructor(private readonly bytes: Uint8Array) {}

  bit(): number {
    const at = this.position >>> 3;
    if (at >= this.bytes.length) throw damaged('it ends early');
    return (this.bytes[at] >> (7 - (this.position++ & 7))) & 1;
  }

  bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | this.bit();
    return value;
  }
}

function moveToFront(list: Uint8Array, place: number): number {
  if (place >= list.length) throw damaged('a symbol does not exist');
  const value = list[place];
  list.copyWithin(1, 0, place);
  return (list[0] = value);
}

function readUsedBytes(reader: BitReader): Uint8Array {
  const used: number[] = [];
  const ranges = reader.bits(16);
  for (let byte = 0; byte < 256; byte++) {
    if (ranges & (0x8000 >> (byte >> 4)) && reader.bit()) used.push(byte);
  }
  return Uint8Array.from(used);
}

/** Reads the lengths of a canonical Huffman code, and gives a function that reads one symbol. */
function readCode(reader: BitReader, symbolCount: number): () => number {
  const counts = new Uint16Array(MAX_CODE_BITS + 1);
  let length = reader.bits(5);
  const lengths = new Uint8Array(symbolCount).map(() => {
    while (reader.bit()) length += reader.bit() ? -1 : 1;
    if (length < 1 || length > MAX_CODE_BITS) throw damaged('a code is too long');
    counts[length]++;
    return length;
  });
  const symbols = [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]);
  return () => {
    for (let bits = 1, rank = 0, shorter = 0; bits <= MAX_CODE_BITS; bits++) {
      rank = rank * 2 + reader.bit();
      if (rank < counts[bits]) return symbols[shorter + rank];
      rank -= counts[bits];
      shorter += counts[bits];
    }
    throw damaged('a code does not exist');
  };
}

/** The last column of the block's sorted rotations. */
function readSortedBlock(reader: BitReader, block: Uint8Array): Uint8Array {
  const used = readUsedBytes(reader);
  const order = new Uint8Array(reader.bits(3)).map((_, code) => code);
  const selectors = new Uint8Array(reader.bits(15)).map(() => {
    let place = 0;
    while (reader.bit()) place++;
    return moveToFront(order, place);
  });
  const codes = Array.from(order, () => readCode(reader, used.length + 2));
  for (let count = 0, length = 0, runUnit = 1; ; count++) {
    const selector = selectors.at(count / SYMBOLS_PER_SELECTOR);
    if (selector === undefined) throw damaged('a block has no end');
    const symbol = codes[selector]();
    if (symbol > used.length) return block.subarray(0, length);
    // Symbols 0 and 1 are the digits of a run of the byte at the front.
    const run = symbol < 2 ? runUnit * (symbol + 1) : 1;
    runUnit = symbol < 2 ? runUnit * 2 : 1;
    if (length + run > block.length) throw damaged('a block is too long');
    block.fill(symbol < 2 ? used[0] : moveToFront(used, symbol - 1), length, (length += run));
  }
}

/** Undoes the Burrows-Wheeler transform and the runs before it. Returns where the output ends. */
function unsort(sorted: Uint8Array, origin: number, output: Uint8Array, start: number): number {
  if (origin >= sorted.length) throw damaged('a block begins outside itself');
  const firsts = new Uint32Array(257);
  for (const byte of sorted) firsts[byte + 1]++;
  for (let byte = 1; byte < 256; byte++) firsts[byte] += firsts[byte - 1];
  const next = new Uint32Array(sorted.length);
  for (let i = 0; i < sorted.length; i++) next[firsts[sorted[i]]++] = i;

  let end = start;
  for (let i = 0, at = next[origin], equal = 0; i < sorted.length; i++, at = next[at]) {
    if (equal === 4) {
      output.fill(output[end - 1], end, (end += sorted[at]));
      equal = 0;
    } else {
      equal = equal > 0 && sorted[at] === output[end - 1] ? equal + 1 : 1;
      output[end++] = sorted[at];
    }
    if (end > output.length) checkUnpackedSize(end, output.length);
  }
  return end;
}

function checksumOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[i]];
  return ~crc;
}

/** Unpacks one stream, which must come to exactly `size` bytes. */
export function unpackBzip2(packed: Uint8Array, size: number): Uint8Array {
  if (!startsWith(packed, 'BZh')) throw new FormatError('expected bzip2 data');
  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  // The first runs can make a block a quarter longer than its contents.
  const block = new Uint8Array(Math.min(900_000, Math.ceil(size * 1.25) + 1));
  const reader = new BitReader(packed);
  for (let written = 0; ;) {
    const magic = [reader.bits(24), reader.bits(24)].join();
    if (magic === END_MAGIC.join()) {
      checkUnpackedSize(written, size);
      return output;
    }
    const checksum = reader.bits(32);
    if (magic !== BLOCK_MAGIC.join() || reader.bit())
      throw damaged('a block does not begin as one');
    const [origin, start] = [reader.bits(24), written];
    written = unsort(readSortedBlock(reader, block), origin, output, start);
    if (checksumOf(output.subarray(start, written)) !== checksum) {
      throw damaged('its checksum does not match its contents');
    }
  }
}
