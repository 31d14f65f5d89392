import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { checked, flagsOf, hexOf } from '../../../binary/struct/annotations';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u16, u32, u64 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import { sliceSource, type ByteSource } from '../../../files/byte-source';
import { HashKind, hashName, unscramble } from './mpq-cipher';
import { BlockFlag, unpackSector, type Block } from './mpq-entry';

const UserHeader = struct('UserHeader', { magic: fixedString(4), size: u32, headerOffset: u32 });

const Header = struct('MpqHeader', {
  magic: checked(fixedString(4), 'an MPQ header', (magic) => magic === 'MPQ\x1a'),
  headerSize: u32,
  archiveSize: u32,
  version: u16,
  sectorShift: checked(u16, 'a sector size below 2 GiB', (shift) => shift < 22),
  hashOffset: u32,
  blockOffset: u32,
  hashCount: u32,
  blockCount: u32,
});

const Header2 = struct('MpqHeader2', { highTable: u64, hashOffsetHigh: u16, blockOffsetHigh: u16 });
const Header3 = struct('MpqHeader3', { archiveSize: u64, betOffset: u64, hetOffset: u64 });
const Header4 = struct('MpqHeader4', { hashTableSize: u64, blockTableSize: u64 });

const HashEntry = struct('HashEntry', {
  nameA: hexOf(u32),
  nameB: hexOf(u32),
  locale: hexOf(u16),
  platform: u16,
  block: i32,
});

const BlockEntry = struct('BlockEntry', {
  offset: u32,
  storedSize: u32,
  size: u32,
  flags: flagsOf(
    u32,
    Object.fromEntries(Object.entries(BlockFlag).map(([name, mask]) => [mask, name])),
  ),
});

const HEADER_BYTES = Header.size + Header2.size + Header3.size + Header4.size;
/** Each row becomes an object. */
const BYTES_PER_ROW = 256;

async function readHeader(source: ByteSource, tree: TreeGroup) {
  const first = RecordReader.over(await source.read(0, UserHeader.size), tree);
  const hasUserData = startsWith(first.cursor.bytes, 'MPQ\x1b');
  const start = hasUserData ? first.read('userHeader', UserHeader).headerOffset : 0;
  const reader = RecordReader.over(await source.read(start, HEADER_BYTES), tree, start);
  const header = reader.read('header', Header);
  const high = header.version >= 1 ? reader.read('header2', Header2) : undefined;
  if (header.version >= 2) reader.read('header3', Header3);
  const sizes = header.version >= 3 ? reader.read('header4', Header4) : undefined;
  if (high && (high.hashOffsetHigh > 0 || high.blockOffsetHigh > 0)) {
    throw reader.fault('header2', 'archives of over 4 GiB are not read', 'unsupported');
  }
  if (header.hashCount === 0) {
    throw reader.fault(
      'header.hashCount',
      'archives without the classic tables are not read',
      'unsupported',
    );
  }
  return { ...header, ...sizes, start };
}

export async function readTables(source: ByteSource, tree: TreeGroup) {
  const header = await readHeader(source, tree);
  const { start } = header;
  async function readTable<T>(name: 'hash' | 'block', row: Field<T>): Promise<T[]> {
    const count = header[`${name}Count`];
    checkBlockSize(count * BYTES_PER_ROW, `the ${name} table`);
    const offset = start + header[`${name}Offset`];
    const storedSize = Math.min(header[`${name}TableSize`] || Infinity, count * row.size);
    if (offset + storedSize > source.size) {
      const message = `the archive ends before its ${name} table; it may be cut short`;
      throw new FormatError(message, { field: `header.${name}Offset` });
    }
    const key = hashName(new TextEncoder().encode(`(${name} table)`), HashKind.key);
    const stored = unscramble(await source.read(offset, storedSize), key);
    const bytes = unpackSector(stored, count * row.size);
    const table = tree.unpacked(`${name}Table`, 'scrambled', offset, storedSize, bytes);
    return RecordReader.over(bytes, table).array('entries', row, count);
  }
  const hashes = await readTable('hash', HashEntry);
  const blocks: Block[] = await readTable('block', BlockEntry);
  return {
    version: header.version + 1,
    archive: sliceSource(source, start, source.size - start),
    sectorSize: 512 << header.sectorShift,
    hashes,
    blocks,
  };
}
