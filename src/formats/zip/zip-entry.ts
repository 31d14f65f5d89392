import { fastInflate } from '#platform/native-zlib';
import { crc32 } from '../../binary/compression/crc32';
import {
  checkDeflateRatio,
  createInflater,
  inflate,
  INFLATE_STEP,
} from '../../binary/compression/inflate';
import { FormatError, underField } from '../../binary/format-error';
import { ByteCursor } from '../../binary/struct/byte-cursor';
import {
  memorySource,
  readAll,
  readChunks,
  sequentialSource,
  sliceSource,
  type ByteSource,
} from '../../files/byte-source';
import type { ZipRecord } from './zip-directory';
import { FLAG_ENCRYPTED, LocalHeader, METHODS } from './zip-layout';

export const STORED = 0;
export const DEFLATE = 8;
/** Larger entries are streamed, or read by range, instead of being held whole. */
const WHOLE_ENTRY_BYTES = 64 * 2 ** 20;
/** A stored entry this small is read at once. */
const WHOLE_STORED_BYTES = 2 ** 16;
/** Only a local header says how long its own extra fields are. */
const USUAL_EXTRA_BYTES = 64;

function checkSum(found: number, record: ZipRecord): void {
  if (found === record.crc32) return;
  throw new FormatError('the entry is damaged: its checksum does not match its contents');
}

async function* inflateStream(packed: ByteSource, record: ZipRecord): AsyncGenerator<Uint8Array> {
  const inflateNext = createInflater('raw');
  let consumed = 0;
  let size = 0;
  let sum = 0;
  for await (const block of readChunks(packed)) {
    for (let at = 0; at < block.length; at += INFLATE_STEP) {
      const piece = block.subarray(at, at + INFLATE_STEP);
      consumed += piece.length;
      for (const chunk of inflateNext(piece, consumed === packed.size)) {
        size += chunk.length;
        if (size > record.size) throw new FormatError(`expected only ${record.size} bytes`);
        sum = crc32(chunk, sum);
        yield chunk;
      }
    }
  }
  if (size < record.size) throw new FormatError(`expected ${record.size} bytes, found ${size}`);
  checkSum(sum, record);
}

/** A stored entry is read by range. Its sum is tested once reads have covered it from its start. */
function summedSource(stored: ByteSource, record: ZipRecord): ByteSource {
  let [covered, sum] = [0, 0];
  return {
    size: stored.size,
    async read(offset, length) {
      const bytes = await stored.read(offset, length);
      if (offset <= covered && offset + bytes.length > covered) {
        sum = crc32(bytes.subarray(covered - offset), sum);
        covered = offset + bytes.length;
      }
      if (covered === stored.size) checkSum(sum, record);
      return bytes;
    },
  };
}

/** `isWanted` says that all of the data is about to be read. It then comes with its header. */
async function packedBytes(
  archive: ByteSource,
  record: ZipRecord,
  isWanted: boolean,
): Promise<ByteSource> {
  const at = record.localOffset;
  const ahead = isWanted ? record.nameLength + USUAL_EXTRA_BYTES + record.packedSize : 0;
  const first = await archive.read(at, LocalHeader.size + ahead);
  const local = LocalHeader.read(new ByteCursor(first, at));
  const start = at + LocalHeader.size + local.nameLength + local.extraLength;
  if (start + record.packedSize > archive.size) {
    const message = `expected ${record.packedSize} bytes of data, but the archive ends before them`;
    throw new FormatError(message, { field: 'packedSize', offset: start });
  }
  const data = first.subarray(start - at, start - at + record.packedSize);
  return data.length === record.packedSize
    ? memorySource(data)
    : sliceSource(archive, start, record.packedSize);
}

async function unpack(archive: ByteSource, record: ZipRecord): Promise<ByteSource> {
  const { method, size } = record;
  if (record.flags & FLAG_ENCRYPTED) {
    throw new FormatError(
      'the entry is protected by a password; unpack it with 7-Zip or WinRAR, and open the folder',
      {},
      'protected',
    );
  }
  if (method !== STORED && method !== DEFLATE) {
    const name = METHODS[method] ?? `method ${method}`;
    const message = `the entry is packed with ${name}; only stored and deflated entries are read`;
    throw new FormatError(message, { field: 'method' }, 'unsupported');
  }
  const wholeUpTo = method === STORED ? WHOLE_STORED_BYTES : WHOLE_ENTRY_BYTES;
  const packed = await packedBytes(archive, record, Math.max(size, record.packedSize) <= wholeUpTo);
  if (method === STORED && packed.size !== size) {
    const message = `expected a stored entry's two sizes to agree, found ${size} and ${packed.size}`;
    throw new FormatError(message, { field: 'size' });
  }
  if (method === STORED && size > WHOLE_STORED_BYTES) return summedSource(packed, record);
  checkDeflateRatio(packed.size, size);
  if (size > WHOLE_ENTRY_BYTES) return sequentialSource(size, () => inflateStream(packed, record));

  const stored = await readAll(packed);
  const bytes =
    method === STORED
      ? stored
      : ((await fastInflate(stored, size)) ?? inflate(stored, 'raw', size));
  checkSum(crc32(bytes), record);
  return memorySource(bytes);
}

/** The contents of an entry. Errors name `archivePath`, since their offsets count in it. */
export async function openZipEntry(
  archive: ByteSource,
  archivePath: string,
  record: ZipRecord,
  index: number,
): Promise<ByteSource> {
  try {
    return await unpack(archive, record);
  } catch (error) {
    if (error instanceof FormatError) {
      error.site.file ??= archivePath;
      error.site.offset ??= record.localOffset;
    }
    throw underField(error, `entries[${index}]`);
  }
}
