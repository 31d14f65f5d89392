// Format reference: https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
import { Deflate } from 'fflate';
import { crc32 } from '../../binary/compression/crc32';
import { FormatError } from '../../binary/format-error';
import { ByteCursor, startsWith } from '../../binary/struct/byte-cursor';
import { encodeText } from '../../binary/text/text-encoding';
import type { ArchiveWriter, PackedEntry } from '../../files/archive-writer';
import { copyRange, readChunks, type ByteSource } from '../../files/byte-source';
import {
  centralRecord,
  endRecords,
  localRecord,
  withoutZip64,
  type EntryDescription,
} from './write-records';
import { isFolder, OVERFLOW, type ZipRecord } from './zip-directory';
import { DEFLATE, STORED } from './zip-entry';
import {
  CentralHeader,
  FLAG_ENCRYPTED,
  FLAG_SIZES_FOLLOW,
  FLAG_UTF8,
  LocalHeader,
  SIGNATURES,
} from './zip-layout';

export interface SourceZip {
  source: ByteSource;
  records: ZipRecord[];
  /** A cursor at a record of the directory. */
  recordAt: (index: number) => ByteCursor;
  /** The bytes in front of the archive that its offsets do not count. */
  prefix: number;
  is64: boolean;
  comment: Uint8Array;
}

interface Part {
  description: EntryDescription;
  chunks: AsyncIterable<Uint8Array>;
}

const NO_BYTES = new Uint8Array(0);
const VERSION_WITH_DEFLATE = 20;
/** 1 January 1980, the earliest date. A file's own date would make each packing differ. */
const FIXED_DATE = 0x00210000;
/** The header needs the packed size. A larger entry is deflated twice, so as not to be held. */
const HELD_ENTRY_BYTES = 32 * 2 ** 20;

function describeNew(path: string): EntryDescription {
  const name = encodeText(path);
  const header = {
    signature: SIGNATURES.central,
    versionMadeBy: VERSION_WITH_DEFLATE,
    versionNeeded: VERSION_WITH_DEFLATE,
    flags: name.length === path.length ? 0 : FLAG_UTF8,
    method: DEFLATE,
    modified: FIXED_DATE,
    crc32: 0,
    packedSize: 0,
    size: 0,
    nameLength: name.length,
    extraLength: 0,
    commentLength: 0,
    disk: 0,
    internalAttributes: 0,
    externalAttributes: 0,
    localOffset: 0,
  };
  return { header, name, extra: NO_BYTES, comment: NO_BYTES };
}

function describeOriginal({ records, recordAt }: SourceZip, index: number): EntryDescription {
  const header = { ...records[index] };
  if (header.flags & FLAG_ENCRYPTED) {
    throw new FormatError(
      `"${header.name}" is protected by a password, so it is not written`,
      {},
      'protected',
    );
  }
  const cursor = recordAt(index);
  cursor.claim(CentralHeader.size);
  const name = cursor.take(header.nameLength);
  const extra = withoutZip64(cursor.take(header.extraLength));
  return { header, name, extra, comment: cursor.take(header.commentLength) };
}

/** An entry's local header, packed data and data descriptor, exactly as they are stored. */
async function copiedPart(zip: SourceZip, index: number): Promise<Part> {
  const description = describeOriginal(zip, index);
  const { localOffset, packedSize } = description.header;
  const { source } = zip;
  const local = LocalHeader.read(new ByteCursor(await source.read(localOffset, LocalHeader.size)));
  const extraStart = localOffset + LocalHeader.size + local.nameLength;
  let end = extraStart + local.extraLength + packedSize;
  if (local.flags & FLAG_SIZES_FOLLOW) {
    const extra = await source.read(extraStart, local.extraLength);
    const isWide = withoutZip64(extra) !== extra || description.header.size >= OVERFLOW;
    const hasSignature = startsWith(await source.read(end, 4), 'PK\x07\x08');
    end += (hasSignature ? 8 : 4) + (isWide ? 16 : 8);
  }
  return { description, chunks: copyRange(source, localOffset, end - localOffset) };
}

async function* deflated(content: ByteSource, onChunk?: (plain: Uint8Array) => void) {
  const ready: Uint8Array[] = [];
  const stream = new Deflate((chunk) => ready.push(chunk));
  let consumed = 0;
  for await (const chunk of readChunks(content)) {
    onChunk?.(chunk);
    consumed += chunk.length;
    stream.push(chunk, consumed === content.size);
    yield* ready.splice(0);
  }
}

async function packedPart(described: EntryDescription, content: ByteSource): Promise<Part> {
  const { size } = content;
  const held: Uint8Array[] | undefined = size <= HELD_ENTRY_BYTES ? [] : undefined;
  let sum = 0;
  let deflatedSize = 0;
  for await (const chunk of deflated(content, (plain) => (sum = crc32(plain, sum)))) {
    deflatedSize += chunk.length;
    held?.push(chunk);
  }
  const isStored = described.header.method === STORED || deflatedSize >= size;
  const header = {
    ...described.header,
    versionNeeded: VERSION_WITH_DEFLATE,
    flags: described.header.flags & FLAG_UTF8,
    method: isStored ? STORED : DEFLATE,
    crc32: sum,
    size,
    packedSize: isStored ? size : deflatedSize,
  };
  const description = { ...described, header };
  async function* chunks() {
    yield localRecord(description);
    yield* isStored ? readChunks(content) : (held ?? deflated(content));
  }
  return { description, chunks: chunks() };
}

/** The entries with `original` as an index among all records, and the folders' records in place. */
function withFolders(entries: readonly PackedEntry[], { records }: SourceZip): PackedEntry[] {
  const files = records.flatMap((record, index) => (isFolder(record) ? [] : index));
  const folders = records.flatMap((record, original) =>
    isFolder(record) ? { path: record.name, original } : [],
  );
  const renumbered = entries.map((entry) =>
    entry.original === undefined ? entry : { ...entry, original: files[entry.original] },
  );
  const place = ({ original = records.length }: PackedEntry) => original;
  return [...folders, ...renumbered].sort((a, b) => place(a) - place(b));
}

async function partOf(entry: PackedEntry, zip?: SourceZip): Promise<Part> {
  const { path, original, content } = entry;
  if (zip && !content) return copiedPart(zip, original);
  if (!content) throw new Error(`${path} has no content`);
  const isNew = !zip || original === undefined;
  return packedPart(isNew ? describeNew(path) : describeOriginal(zip, original), await content());
}

export function zipWriter(like?: SourceZip): ArchiveWriter {
  return async function* (entries) {
    const zip = entries.some(({ original }) => original !== undefined) ? like : undefined;
    let offset = 0;
    if (zip) {
      // Whatever precedes the first entry, such as a self-extractor, stays in front.
      const lead = zip.records.reduce(
        (first, { localOffset }) => Math.min(first, localOffset),
        Infinity,
      );
      yield* copyRange(zip.source, 0, lead);
      offset = lead - zip.prefix;
    }
    const directory: Uint8Array[] = [];
    for (const entry of zip ? withFolders(entries, zip) : entries) {
      const { description, chunks } = await partOf(entry, zip);
      directory.push(
        centralRecord({ ...description, header: { ...description.header, localOffset: offset } }),
      );
      for await (const chunk of chunks) {
        offset += chunk.length;
        yield chunk;
      }
    }
    yield* directory;
    const directorySize = directory.reduce((sum, record) => sum + record.length, 0);
    const place = { entryCount: directory.length, directoryOffset: offset, directorySize };
    yield endRecords(place, zip?.comment ?? NO_BYTES, like?.is64 ?? false);
  };
}
