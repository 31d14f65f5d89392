import { ByteCursor, concatBytes } from '../../binary/struct/byte-cursor';
import { ByteSink } from '../../binary/struct/byte-sink';
import { encodeField, writeField, writeFields } from '../../binary/struct/encode';
import type { ValueOf } from '../../binary/struct/field';
import { u64 } from '../../binary/struct/scalars';
import { EXTRA_ZIP64, OVERFLOW } from './zip-directory';
import {
  CentralHeader,
  EndRecord,
  EndRecord64,
  ExtraHeader,
  LocalHeader,
  Locator64,
  SIGNATURES,
} from './zip-layout';

/** What the directory says of an entry. Sizes and the offset are whole, even beyond 32 bits. */
export interface EntryDescription {
  header: ValueOf<typeof CentralHeader>;
  name: Uint8Array;
  /** Its extra fields, except that of ZIP64. */
  extra: Uint8Array;
  comment: Uint8Array;
}

type WideKey = 'size' | 'packedSize' | 'localOffset';

const VERSION_WITH_ZIP64 = 45;
const COUNT_OVERFLOW = 0xffff;
/** The size that a ZIP64 end record states leaves out its signature and the size itself. */
const END_64_PREFIX = 12;

export function withoutZip64(extra: Uint8Array): Uint8Array {
  for (const cursor = new ByteCursor(extra); cursor.has(ExtraHeader.size);) {
    const start = cursor.offset;
    const { id, size } = ExtraHeader.read(cursor);
    cursor.offset += size;
    if (id === EXTRA_ZIP64)
      return concatBytes([extra.subarray(0, start), extra.subarray(cursor.offset)]);
  }
  return extra;
}

/** The header and extra fields, with the values of `wide` moved into a ZIP64 field. */
function widened({ header, name, extra }: EntryDescription, wide: WideKey[]) {
  const stored = { ...header, nameLength: name.length };
  const fields = new ByteSink();
  if (wide.length > 0) {
    stored.versionNeeded = Math.max(header.versionNeeded, VERSION_WITH_ZIP64);
    writeField(fields, ExtraHeader, { id: EXTRA_ZIP64, size: wide.length * u64.size });
    writeFields(
      fields,
      u64,
      wide.map((key) => header[key]),
    );
    for (const key of wide) stored[key] = OVERFLOW;
  }
  fields.append(extra);
  return { header: { ...stored, extraLength: fields.length }, extra: fields.finish() };
}

export function localRecord(entry: EntryDescription): Uint8Array {
  const isWide = Math.max(entry.header.size, entry.header.packedSize) >= OVERFLOW;
  const { header, extra } = widened(entry, isWide ? ['size', 'packedSize'] : []);
  const local = encodeField(LocalHeader, { ...header, signature: SIGNATURES.local });
  return concatBytes([local, entry.name, extra]);
}

export function centralRecord(entry: EntryDescription): Uint8Array {
  const keys: WideKey[] = ['size', 'packedSize', 'localOffset'];
  const { header, extra } = widened(
    entry,
    keys.filter((key) => entry.header[key] >= OVERFLOW),
  );
  return concatBytes([encodeField(CentralHeader, header), entry.name, extra, entry.comment]);
}

interface DirectoryPlace {
  entryCount: number;
  directoryOffset: number;
  directorySize: number;
}

/** What follows the directory. The ZIP64 records are added if they are needed or asked for. */
export function endRecords(place: DirectoryPlace, comment: Uint8Array, is64: boolean): Uint8Array {
  const { entryCount, directoryOffset, directorySize } = place;
  const endOffset = directoryOffset + directorySize;
  const disks = { disk: 0, directoryDisk: 0 };
  const sink = new ByteSink();
  if (is64 || entryCount >= COUNT_OVERFLOW || endOffset >= OVERFLOW) {
    writeField(sink, EndRecord64, {
      ...place,
      ...disks,
      signature: SIGNATURES.end64,
      recordSize: EndRecord64.size - END_64_PREFIX,
      versionMadeBy: VERSION_WITH_ZIP64,
      versionNeeded: VERSION_WITH_ZIP64,
      entriesOnDisk: entryCount,
    });
    writeField(sink, Locator64, {
      signature: SIGNATURES.locator64,
      disk: 0,
      endOffset,
      diskCount: 1,
    });
  }
  const count = Math.min(entryCount, COUNT_OVERFLOW);
  writeField(sink, EndRecord, {
    ...disks,
    signature: SIGNATURES.end,
    entriesOnDisk: count,
    entryCount: count,
    directorySize: Math.min(directorySize, OVERFLOW),
    directoryOffset: Math.min(directoryOffset, OVERFLOW),
    commentLength: comment.length,
  });
  sink.append(comment);
  return sink.finish();
}
