import { checkBlockSize } from '../../../binary/limits';
import { hexOf, offsetOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import type { ValueOf } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import { availableLength, readAll, type ByteSource } from '../../../files/byte-source';
import type { Archive } from '../../../files/file-entry';
import type { DecodeContext } from '../../format';
import { HASH_BYTES } from './pka-index';
import { ASSETS_PKA, COMMON_PKG, listStore, openInCommon, openInPka } from './shared-stores';
import {
  blaming,
  EntryFlag,
  entryFlags,
  isPacked,
  openStoredEntry,
  storedRange,
} from './stored-entry';

export const NAME_BYTES = 64;

export const Header = struct('Header', { stamp: hexOf(u32), entryCount: u32 });
export const Entry = struct('Entry', {
  name: fixedString(NAME_BYTES),
  size: u32,
  storedSize: u32,
  offset: offsetOf(u32),
  flags: entryFlags,
});
type Entry = ValueOf<typeof Entry>;

const IN_COMMON = EntryFlag.lzss | EntryFlag.lzma;

function isStub({ flags }: Entry): boolean {
  return (flags & EntryFlag.stub) !== 0;
}

function isInCommon({ flags, offset, storedSize }: Entry): boolean {
  return (flags & IN_COMMON) === IN_COMMON && offset === 0 && storedSize === 0;
}

/** Whether the entry's data lies in another archive. */
export function isBorrowed(entry: Entry): boolean {
  return isStub(entry) || isInCommon(entry);
}

export async function readPkgTable(source: ByteSource, tree: TreeGroup): Promise<Entry[]> {
  const start = RecordReader.over(await source.read(0, Header.size), tree);
  const { entryCount } = start.read('header', Header);
  checkBlockSize(entryCount * Entry.size, 'the table');
  const table = await source.read(Header.size, entryCount * Entry.size);
  return RecordReader.over(table, tree, Header.size).array('entries', Entry, entryCount);
}

async function openEntry(context: DecodeContext, source: ByteSource, entry: Entry) {
  if (isInCommon(entry)) return openInCommon(context, entry.name);
  if (!isStub(entry)) return openStoredEntry(source, entry);
  return openInPka(context, await readAll(storedRange(source, entry.offset, HASH_BYTES)));
}

function describeData({ tree }: DecodeContext, records: Entry[], fileSize: number): void {
  const data = tree.list('data');
  for (const { name, offset, storedSize } of records) {
    const length = availableLength(fileSize, offset, storedSize);
    const place = length > 0 ? { offset, length } : {};
    data.add({ name: '', type: `bytes[${storedSize}]`, meaning: name, ...place });
  }
}

/** Reads a package's table, and lists the archives that its entries lie in. */
export async function readPkg(context: DecodeContext): Promise<Archive> {
  const source = await context.source();
  const records = await readPkgTable(source, context.tree);

  if (records.some(isStub)) await listStore(context, ASSETS_PKA);
  if (records.some(isInCommon)) await listStore(context, COMMON_PKG);
  const firstCut = records.findIndex(({ offset, storedSize }) => offset + storedSize > source.size);
  if (firstCut >= 0) {
    const message = 'the package is cut short: some of its files are lost';
    context.report('warning', 'damaged', message, { field: `entries[${firstCut}]` });
  }
  describeData(context, records, source.size);
  const entries = records.map((entry, i) => {
    const site = { file: context.file.path, field: `entries[${i}]`, offset: entry.offset };
    const open = () => blaming(site, openEntry(context, source, entry));
    return { path: entry.name, size: entry.size, packed: isPacked(entry), open };
  });
  return { entries };
}
