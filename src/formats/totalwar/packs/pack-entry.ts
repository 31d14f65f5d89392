import { LZ4_FRAME_MAGIC, unpackLz4Frame } from '../../../binary/compression/lz4';
import { FormatError } from '../../../binary/format-error';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { memorySource, readAll, sliceSource, type ByteSource } from '../../../files/byte-source';

const ZSTD_MAGIC = 0xfd2fb528;
/** The only LZMA settings that the games and their tools write. */
const LZMA_SETTINGS = 0x5d;

/** The plain size comes first. What no codec claims is stored as it is, despite the index. */
async function unpack(stored: Uint8Array): Promise<Uint8Array> {
  if (stored.length < 9) return stored;
  const view = viewOf(stored);
  const size = view.getUint32(0, true);
  const magic = view.getUint32(4, true);
  const packed = stored.subarray(4);
  if (magic === LZ4_FRAME_MAGIC) return unpackLz4Frame(packed, size);
  if (magic === ZSTD_MAGIC)
    return (await import('../../../binary/compression/zstd')).unpackZstd(packed, size);
  if (packed[0] !== LZMA_SETTINGS) return stored;
  const { LZMA_PROPERTY_BYTES, unpackLzma } = await import('../../../binary/compression/lzma');
  return unpackLzma(packed, packed.subarray(LZMA_PROPERTY_BYTES), size);
}

export interface PackRecord {
  path: string;
  offset: number;
  size: number;
  packed: boolean;
}

export async function openPackEntry(pack: ByteSource, record: PackRecord): Promise<ByteSource> {
  if (record.offset + record.size > pack.size) {
    throw new FormatError(`expected ${record.size} bytes of data, but the pack ends before them`);
  }
  const stored = sliceSource(pack, record.offset, record.size);
  return record.packed ? memorySource(await unpack(await readAll(stored))) : stored;
}
