import { crc32 } from '../../../binary/compression/crc32';
import { unpackLz4Block } from '../../../binary/compression/lz4';
import { LZMA_PROPERTY_BYTES, unpackLzma } from '../../../binary/compression/lzma';
import { checkUnpackedSize } from '../../../binary/compression/unpacked-size';
import { unpackZstd } from '../../../binary/compression/zstd';
import { FormatError, type FaultSite } from '../../../binary/format-error';
import { flagsOf } from '../../../binary/struct/annotations';
import { ByteCursor, startsWith } from '../../../binary/struct/byte-cursor';
import { u32 } from '../../../binary/struct/scalars';
import { memorySource, readAll, sliceSource, type ByteSource } from '../../../files/byte-source';
import { hasLzssHeader, unpackLzss } from './lzss';

export const EntryFlag = { lzss: 1, checksum: 2, lz4: 4, lzma: 8, zstd: 0x10, stub: 0x80 };
const PACKED = EntryFlag.lzss | EntryFlag.lz4 | EntryFlag.lzma | EntryFlag.zstd;
const ZSTD_MAGIC = '\x28\xb5\x2f\xfd';

export const entryFlags = flagsOf(u32, {
  [EntryFlag.lzss]: 'LZSS',
  [EntryFlag.checksum]: 'checksum',
  [EntryFlag.lz4]: 'LZ4',
  [EntryFlag.lzma]: 'LZMA or Zstandard',
  [EntryFlag.zstd]: 'Zstandard',
  [EntryFlag.stub]: 'in assets.pka',
});

/** Where and how a `.pkg` or `.pka` keeps a file. */
export interface StoredEntry {
  size: number;
  storedSize: number;
  offset: number;
  flags: number;
}

export function isPacked({ flags }: StoredEntry): boolean {
  return (flags & (PACKED | EntryFlag.stub)) !== 0;
}

export function storedRange(archive: ByteSource, offset: number, length: number): ByteSource {
  if (offset + length <= archive.size) return sliceSource(archive, offset, length);
  throw new FormatError(`expected ${length} bytes of data, but the archive ends before them`);
}

/** The sum is a CRC-32 that starts from the length and is not inverted. */
function withoutChecksum(stored: Uint8Array): Uint8Array {
  const stated = u32.read(new ByteCursor(stored));
  const data = stored.subarray(u32.size);
  if (~crc32(data, ~data.length) >>> 0 === stated) return data;
  throw new FormatError('the entry is damaged: its checksum does not match its contents');
}

/** Ports of the games gave flags 1 and 8 to other codecs, so the data has the last word. */
async function unpack(data: Uint8Array, { flags, size }: StoredEntry): Promise<Uint8Array> {
  if (flags & EntryFlag.lz4) return unpackLz4Block(data, size);
  if (flags & (EntryFlag.zstd | EntryFlag.lzma)) {
    if (flags & EntryFlag.zstd || startsWith(data, ZSTD_MAGIC)) return unpackZstd(data, size);
    const properties = data.subarray(0, LZMA_PROPERTY_BYTES);
    return unpackLzma(properties, data.subarray(LZMA_PROPERTY_BYTES), size);
  }
  if (flags & EntryFlag.lzss) {
    return hasLzssHeader(data) ? unpackLzss(data, size) : unpackLz4Block(data, size);
  }
  checkUnpackedSize(data.length, size);
  return data;
}

export async function openStoredEntry(
  archive: ByteSource,
  entry: StoredEntry,
): Promise<ByteSource> {
  const { flags, size, storedSize, offset } = entry;
  if (size === 0) return memorySource(new Uint8Array(0));
  if (!(flags & (PACKED | EntryFlag.checksum))) return storedRange(archive, offset, size);
  const stored = await readAll(storedRange(archive, offset, storedSize));
  return memorySource(
    await unpack(flags & EntryFlag.checksum ? withoutChecksum(stored) : stored, entry),
  );
}

/** Makes a refusal name the archive's own record, unless it already names a file. */
export async function blaming<T>(site: FaultSite, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof FormatError) || error.site.file) throw error;
    throw new FormatError(error.message, site, error.code);
  }
}
