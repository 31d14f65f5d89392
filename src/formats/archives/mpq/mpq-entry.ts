import { unpackBzip2 } from '../../../binary/compression/bzip2';
import { crc32 } from '../../../binary/compression/crc32';
import { inflate } from '../../../binary/compression/inflate';
import { LZMA_PROPERTY_BYTES, unpackLzma } from '../../../binary/compression/lzma';
import { checkUnpackedSize } from '../../../binary/compression/unpacked-size';
import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { toHex } from '../../../binary/struct/annotations';
import { concatBytes } from '../../../binary/struct/byte-cursor';
import { viewNumbers } from '../../../binary/struct/number-arrays';
import { readAll, sliceSource, type ByteSource } from '../../../files/byte-source';
import { HashKind, hashName, unscramble } from './mpq-cipher';

export const BlockFlag = {
  imploded: 0x100,
  packed: 0x200,
  scrambled: 0x10000,
  keyedByPlace: 0x20000,
  patch: 0x100000,
  singleUnit: 0x1000000,
  deleted: 0x2000000,
  exists: 0x80000000,
};

export interface Block {
  /** From the archive's header. */
  offset: number;
  storedSize: number;
  size: number;
  flags: number;
  crc32?: number;
}

const [ZLIB, BZIP2, LZMA] = [0x02, 0x10, 0x12];
/** A filter byte comes before the LZMA properties, and the size after them. */
const LZMA_DATA = 1 + LZMA_PROPERTY_BYTES + 8;

function unsupported(what: string): FormatError {
  const message = `the entry is ${what}, which is not read; extract it with an MPQ editor`;
  return new FormatError(message, {}, 'unsupported');
}

/** What packing would not shorten is stored as it is. */
export function unpackSector(stored: Uint8Array, size: number): Uint8Array {
  if (stored.length >= size) return stored.subarray(0, size);
  const packed = stored.subarray(1);
  if (stored[0] === ZLIB) return inflate(packed, 'zlib', size);
  if (stored[0] === BZIP2) return unpackBzip2(packed, size);
  if (stored[0] === LZMA) return unpackLzma(packed.subarray(1), packed.subarray(LZMA_DATA), size);
  if (stored.length === 0) throw new FormatError('expected a sector, but it is empty');
  throw unsupported(`packed by method ${toHex(stored[0], 2)}`);
}

function keyOf({ flags, offset, size }: Block, name?: Uint8Array): number | undefined {
  if (!(flags & BlockFlag.scrambled)) return undefined;
  if (!name)
    throw new FormatError('the entry is encrypted by a name that is not listed', {}, 'protected');
  const key = hashName(name.subarray(name.lastIndexOf(92) + 1), HashKind.key);
  return flags & BlockFlag.keyedByPlace ? (key + offset) ^ size : key;
}

function unpackSectors(stored: Uint8Array, block: Block, sectorSize: number, key?: number) {
  const { flags, size } = block;
  const plain = (bytes: Uint8Array, sector: number) =>
    key === undefined ? bytes : unscramble(bytes, key + sector);
  if (flags & BlockFlag.singleUnit) return unpackSector(plain(stored, 0), size);

  const count = Math.ceil(size / sectorSize);
  if ((count + 1) * 4 > stored.length && flags & BlockFlag.packed) {
    throw new FormatError(
      `expected the places of ${count} sectors, but the entry ends before them`,
    );
  }
  const starts =
    flags & BlockFlag.packed
      ? viewNumbers('u32', plain(stored.subarray(0, (count + 1) * 4), -1))
      : new Uint32Array(count + 1).map((_, sector) => sector * sectorSize);
  const sectors = Array.from({ length: count }, (_, sector) => {
    const bytes = plain(stored.subarray(starts[sector], starts[sector + 1]), sector);
    return unpackSector(bytes, Math.min(sectorSize, size - sector * sectorSize));
  });
  return concatBytes(sectors);
}

/** `archive` begins at the MPQ header. */
export async function readBlock(
  archive: ByteSource,
  block: Block,
  sectorSize: number,
  name?: Uint8Array,
): Promise<Uint8Array> {
  const { offset, storedSize, size, flags } = block;
  if (size === 0) return new Uint8Array(0);
  if (flags & BlockFlag.imploded) throw unsupported('packed by PKWARE implode');
  if (flags & BlockFlag.patch) throw unsupported('a patch to another file');
  checkBlockSize(size, 'the entry');
  if (offset + storedSize > archive.size) {
    throw new FormatError(`expected ${storedSize} bytes of data, but the archive ends before them`);
  }
  if (!(flags & BlockFlag.packed)) checkUnpackedSize(Math.min(storedSize, size), size);
  const stored = await readAll(sliceSource(archive, offset, storedSize));
  const bytes = unpackSectors(stored, block, sectorSize, keyOf(block, name));
  if (!block.crc32 || crc32(bytes) === block.crc32) return bytes;
  throw new FormatError('the entry is damaged: its checksum does not match its contents');
}
