import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { checked, hexOf, offsetOf } from '../../../binary/struct/annotations';
import { concatBytes } from '../../../binary/struct/byte-cursor';
import { rawBytes, struct } from '../../../binary/struct/composites';
import type { ValueOf } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u32, u64 } from '../../../binary/struct/scalars';
import { cString, fixedString } from '../../../binary/struct/strings';
import type { ByteSource } from '../../../files/byte-source';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import { unpackKark, unpackKraken } from '../kraken';
import { pathHash } from '../path-hash';

const NAME_LIST_OFFSET = 172;

const Header = struct('Header', {
  magic: fixedString(4),
  version: u32,
  indexOffset: offsetOf(u64),
  indexSize: u32,
  debugOffset: u64,
  debugSize: u32,
  fileSize: u64,
  nameListSize: u32,
});
const NameListHeader = struct('NameList', {
  magic: checked(fixedString(4), '"SRXL"', (magic) => magic === 'SRXL'),
  version: u32,
  size: u32,
  packedSize: u32,
  count: u32,
});
const IndexHeader = struct('Index', {
  tableOffset: u32,
  tableSize: u32,
  crc: rawBytes(8),
  entries: u32,
  segments: u32,
  dependencies: u32,
});
const EntryRecord = struct('Entry', {
  hash: pathHash,
  time: u64,
  inlineBuffers: hexOf(u32),
  firstSegment: u32,
  endSegment: u32,
  firstDependency: u32,
  endDependency: u32,
  sha1: rawBytes(20),
});
const SegmentRecord = struct('Segment', { offset: offsetOf(u64), packedSize: u32, size: u32 });

type Segment = ValueOf<typeof SegmentRecord>;

export interface Entry {
  hash: string;
  /** The file up to its buffers, then each buffer as the file itself stores it. */
  segments: Segment[];
}

async function readerAt(context: DecodeContext, offset: number, length: number) {
  checkBlockSize(length, 'the index');
  return RecordReader.over(
    await (await context.source()).read(offset, length),
    context.tree,
    offset,
  );
}

export async function readIndex(context: DecodeContext) {
  const header = (await readerAt(context, 0, Header.size)).read('header', Header);
  const reader = await readerAt(context, header.indexOffset, header.indexSize);
  const counts = reader.read('index', IndexHeader);
  const records = reader.array('entries', EntryRecord, counts.entries);
  const segments = reader.array('segments', SegmentRecord, counts.segments);
  context.attempt('the dependencies', () =>
    reader.stored('dependencies', pathHash, counts.dependencies),
  );
  const budget = new Budget('segments', (segments.length + records.length) * 16);
  const entries = records.map(({ hash, firstSegment, endSegment }): Entry => {
    const own = segments.slice(firstSegment, endSegment);
    budget.spend(own.length);
    return { hash, segments: endSegment <= segments.length ? own : [] };
  });
  return { header, entries };
}

/** The paths that WolvenKit lists: those of the files that the base game does not have. */
export async function readNameList(context: DecodeContext, length: number): Promise<string[]> {
  const reader = await readerAt(context, NAME_LIST_OFFSET, length);
  const { size, packedSize, count } = reader.read('nameList', NameListHeader);
  const { offset } = reader;
  const stored = reader.cursor.take(Math.min(size, packedSize));
  const bytes = packedSize < size ? await unpackKraken(stored, size) : stored;
  const tree = context.tree.unpacked('names', 'name list', offset, stored.length, bytes);
  return RecordReader.over(bytes, tree).array('paths', cString('windows-1252'), count);
}

async function readStored(source: ByteSource, { offset, packedSize }: Segment) {
  const bytes = await source.read(offset, packedSize);
  if (bytes.length === packedSize) return bytes;
  throw new FormatError(`expected ${packedSize} bytes, but the archive ends first`, { offset });
}

export function sizeOf({ segments }: Entry): number {
  return segments.reduce((sum, { size, packedSize }, i) => sum + (i === 0 ? size : packedSize), 0);
}

/** The first segment, which is the only one that the archive packs. */
export async function readHead(source: ByteSource, { segments }: Entry): Promise<Uint8Array> {
  const first = segments.at(0);
  if (!first) throw new FormatError('the entry names segments that the index does not have');
  const stored = await readStored(source, first);
  return first.packedSize === first.size ? stored : unpackKark(stored, first.size);
}

export async function readEntry(source: ByteSource, entry: Entry): Promise<Uint8Array> {
  checkBlockSize(sizeOf(entry), 'the entry');
  const parts = [await readHead(source, entry)];
  for (const segment of entry.segments.slice(1)) parts.push(await readStored(source, segment));
  return concatBytes(parts);
}
