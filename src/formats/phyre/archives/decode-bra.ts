// Format reference: https://github.com/AdmiralCurtiss/SenPatcher
import { crc32 } from '../../../binary/compression/crc32';
import { inflate } from '../../../binary/compression/inflate';
import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { hexOf, offsetOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import type { ValueOf } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u16, u32 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { memorySource, readAll, type ByteSource } from '../../../files/byte-source';
import type { StoredFile } from '../../../files/file-entry';
import type { Decoder } from '../../format';
import { blaming, storedRange } from './stored-entry';

const Header = struct('Header', {
  magic: fixedString(4),
  version: u32,
  tableOffset: offsetOf(u32),
  entryCount: u32,
});
const Entry = struct('Entry', {
  time: u32,
  crc32: hexOf(u32),
  storedSize: u32,
  size: u32,
  nameLength: u16,
  attributes: hexOf(u16),
  offset: offsetOf(u32),
});

const DATA_HEADER_BYTES = 16;
/** The byte of that header which is 0 for stored data. The sizes alone do not tell. */
const METHOD_AT = 12;
const MAX_NAME_LENGTH = 1024;

async function openEntry(archive: ByteSource, entry: ValueOf<typeof Entry>): Promise<ByteSource> {
  const { offset, size, storedSize } = entry;
  const header = await readAll(storedRange(archive, offset, DATA_HEADER_BYTES));
  const start = offset + DATA_HEADER_BYTES;
  if (header[METHOD_AT] === 0 || size === 0) return storedRange(archive, start, size);
  const packedSize = Math.max(0, storedSize - DATA_HEADER_BYTES);
  const bytes = inflate(await readAll(storedRange(archive, start, packedSize)), 'raw', size);
  if (crc32(bytes) === entry.crc32) return memorySource(bytes);
  throw new FormatError('the entry is damaged: its checksum does not match its contents');
}

export const decodeBra: Decoder = async (context) => {
  const source = await context.source();
  const start = RecordReader.over(await source.read(0, Header.size), context.tree);
  const { version, tableOffset, entryCount } = start.read('header', Header);
  if (tableOffset > source.size) {
    throw start.fault('header.tableOffset', 'expected a table, but the file ends before it');
  }
  const length = Math.min(source.size - tableOffset, entryCount * (Entry.size + MAX_NAME_LENGTH));
  checkBlockSize(length, 'the table');
  const table = RecordReader.over(
    await source.read(tableOffset, length),
    context.tree,
    tableOffset,
  );

  function readEntry(row: RecordReader): StoredFile {
    const entry = row.read('header', Entry);
    const path = row.read('path', fixedString(entry.nameLength, 'shift_jis'));
    row.tree.node.meaning = path;
    const site = { file: context.file.path, field: row.tree.path, offset: entry.offset };
    return {
      path: path.replaceAll('\\', '/'),
      size: entry.size,
      packed: entry.storedSize !== entry.size + DATA_HEADER_BYTES,
      open: () => blaming(site, openEntry(source, entry)),
    };
  }
  const entries = table.list('entries', entryCount, readEntry, Entry.size);
  return { version: String(version), archive: { entries } };
};
