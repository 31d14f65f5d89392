// Format reference: https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
import { FormatError, underField } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';
import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { rawBytes } from '../../binary/struct/composites';
import { annotate } from '../../binary/struct/field';
import { RecordReader } from '../../binary/struct/record-reader';
import { fixedString } from '../../binary/struct/strings';
import { likeliestCodePage } from '../../binary/text/code-pages';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { ByteSource } from '../../files/byte-source';
import type { DecodeContext, Decoder } from '../format';
import { decodeZipName, isFolder, readZipRecord, type ZipRecord } from './zip-directory';
import { openZipEntry, STORED } from './zip-entry';
import {
  CentralHeader,
  EndRecord,
  EndRecord64,
  ExtraHeader,
  Locator64,
  SIGNATURES,
} from './zip-layout';

/** The end record is nearly always last. Only a long comment makes the second read necessary. */
const TAIL_SIZES = [1024, 0xffff + EndRecord.size + Locator64.size];

async function readerAt(source: ByteSource, tree: TreeGroup, offset: number, length: number) {
  return RecordReader.over(await source.read(offset, length), tree, offset);
}

/** A reader at the end record. */
async function findEnd(source: ByteSource, tree: TreeGroup): Promise<RecordReader> {
  for (const size of TAIL_SIZES) {
    const tail = await readerAt(source, tree, Math.max(0, source.size - size), size);
    const { bytes, origin } = tail.cursor;
    const view = viewOf(bytes);
    const earliest = origin === 0 ? 0 : Locator64.size;
    for (let at = bytes.length - EndRecord.size; at >= earliest; at--) {
      if (view.getUint32(at, true) !== SIGNATURES.end) continue;
      const commentEnd = at + EndRecord.size + view.getUint16(at + EndRecord.size - 2, true);
      if (commentEnd <= bytes.length) return tail.seek(origin + at);
    }
  }
  const message = 'expected the directory at the end of the archive; the file may be cut short';
  throw new FormatError(message, { field: 'end', offset: source.size });
}

/** The record that describes the directory, and where the directory must end. */
async function readEnd(source: ByteSource, tree: TreeGroup) {
  const tail = await findEnd(source, tree);
  const endOffset = tail.offset;
  const end = tail.read('end', EndRecord);
  const comment = tail.peek(rawBytes(end.commentLength));
  if (comment.length > 0) tail.read('comment', fixedString(comment.length));

  const locatorOffset = endOffset - Locator64.size;
  if (!startsWith(tail.cursor.bytes, 'PK\x06\x07', locatorOffset - tail.cursor.origin)) {
    return { ...end, comment, field: 'end', directoryEnd: endOffset };
  }
  const locator = tail.seek(locatorOffset).read('zip64Locator', Locator64);
  const record = await readerAt(source, tree, locator.endOffset, EndRecord64.size);
  const field = 'zip64End';
  return { ...record.read(field, EndRecord64), comment, field, directoryEnd: locator.endOffset };
}

function describeRecord(row: RecordReader): void {
  const header = row.read('header', CentralHeader);
  const name = annotate(rawBytes(header.nameLength), (bytes) => ({
    value: decodeZipName(bytes),
    meaning: undefined,
  }));
  row.tree.node.meaning = decodeZipName(row.read('name', { ...name, type: 'string' }));
  const extraEnd = row.offset + header.extraLength;
  while (row.offset + ExtraHeader.size <= extraEnd) {
    const extra = row.group('extra', 'ExtraField');
    const { size } = extra.read('header', ExtraHeader);
    extra.bytes('data', Math.min(size, extraEnd - row.offset));
  }
  if (header.commentLength > 0) {
    row.seek(extraEnd).read('comment', fixedString(header.commentLength));
  }
}

/** Reads to the directory's end, not by its count, which wraps at 65,536 in some writers. */
function readRecords(context: DecodeContext, directory: RecordReader) {
  const records: ZipRecord[] = [];
  const starts = [directory.offset];
  const readAll = () => {
    try {
      while (directory.remaining >= CentralHeader.size) {
        records.push(readZipRecord(directory.cursor));
        starts.push(directory.offset);
      }
    } catch (error) {
      throw underField(error, `entries[${records.length}]`);
    }
  };
  // With a sound first record, later damage costs only the entries from there on.
  if (directory.remaining > 0) directory.peek(CentralHeader);
  context.attempt('the rest of the directory', readAll);
  directory.lazyList('entries', 'Entry', starts, describeRecord);
  return { records, starts };
}

export const decodeZip: Decoder = async (context) => {
  const source = await context.source();
  const end = await readEnd(source, context.tree);
  if (end.disk !== 0 && end.disk !== 0xffff) {
    const message = 'this is one part of a split ZIP archive; join the parts first';
    throw new FormatError(message, { field: `${end.field}.disk` }, 'unsupported');
  }
  // Offsets do not count what was put in front of the archive, such as a self-extractor.
  const start = end.directoryEnd - end.directorySize;
  const prefix = start - end.directoryOffset;
  if (prefix < 0) {
    const message = `expected a directory that ends by offset ${end.directoryEnd}`;
    throw new FormatError(message, { field: `${end.field}.directorySize` });
  }
  checkBlockSize(end.directorySize, 'the directory');

  const directory = await readerAt(source, context.tree, start, end.directorySize);
  const { records, starts } = readRecords(context, directory);
  const archivePath = context.file.path;
  const entries = records.flatMap((record, index) => {
    record.localOffset += prefix;
    if (isFolder(record)) return [];
    const open = () => openZipEntry(source, archivePath, record, index);
    const { name: path, storedName, size, crc32: checksum } = record;
    return { path, storedName, size, checksum, packed: record.method !== STORED, open };
  });
  const legacyNames = records.flatMap(({ storedName }) => (storedName ? [storedName] : []));
  const codePage = legacyNames.length > 0 ? likeliestCodePage(legacyNames) : undefined;
  const is64 = end.field !== 'end';
  const writer = async () => {
    const recordAt = (index: number) => directory.cursor.fork(starts[index]);
    const like = { source, records, recordAt, prefix, is64, comment: end.comment };
    return (await import('./write-zip')).zipWriter(like);
  };
  return { version: is64 ? 'ZIP64' : undefined, archive: { entries, codePage, writer } };
};
