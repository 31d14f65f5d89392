import {
  checked,
  checksummed,
  fileName,
  flagsOf,
  hexOf,
  offsetOf,
} from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import { annotate, type Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u16, u32, u64 } from '../../../binary/struct/scalars';
import { decodeUpToNul, fixedString } from '../../../binary/struct/strings';
import { pathHash } from '../path-hash';

const [OLDEST_VERSION, NEWEST_VERSION] = [163, 195];
const MAX_STRING_LENGTH = 1024;
const TABLE_COUNT = 10;
const Table = { strings: 0, names: 1, imports: 2, objects: 4, buffers: 5, embedded: 6 };
const IMPORT_FLAGS = { 1: 'Obligatory', 2: 'Template', 4: 'Soft', 8: 'Embedded', 16: 'Inplace' };

const Header = struct('Header', {
  magic: checked(fixedString(4), '"CR2W"', (magic) => magic === 'CR2W'),
  version: u32,
  flags: hexOf(u32),
  time: u64,
  build: u32,
  objectsEnd: u32,
  buffersEnd: u32,
  crc: hexOf(u32),
  chunks: u32,
});

/** A field that stores a number, but stands for the text that `lookUp` gives. */
function textBy(index: Field<number>, lookUp: (index: number) => string): Field<string> {
  return {
    type: index.type,
    size: index.size,
    read: (cursor) => lookUp(index.read(cursor)),
    present: (value) => ({ value }),
  };
}

export type Tables = ReturnType<typeof readTables>;

/** Reads all that precedes the objects. Offsets in the tables count from where the file begins. */
export function readTables(reader: RecordReader) {
  const origin = reader.offset;
  const offset = offsetOf(u32, origin);
  const { version } = reader.read('header', checksummed(Header));
  if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
    const message = `expected version ${OLDEST_VERSION} to ${NEWEST_VERSION} (Cyberpunk 2077), found ${version}`;
    throw reader.fault('header.version', message, 'unsupported');
  }
  const group = reader.group('tables');
  group.tree.node.isChecksummed = true;
  const Place = struct('Table', { offset, count: u32, crc: hexOf(u32) });
  const places = group.array('directory', Place, TABLE_COUNT);
  let tablesEnd = 0;
  const readTable = <T>(name: keyof typeof Table, record: Field<T>) => {
    const place = places[Table[name]];
    const records = group.seek(origin + place.offset).array(name, record, place.count);
    if (place.count > 0) tablesEnd = Math.max(tablesEnd, group.offset);
    return records;
  };

  const pool = places[Table.strings];
  const strings = group.seek(origin + pool.offset).bytes('strings', pool.count);
  const text = textBy(u32, (at) => decodeUpToNul(strings.subarray(at, at + MAX_STRING_LENGTH)));
  const Name = struct('Name', { name: text, hash: hexOf(u32) });
  const names = readTable('names', Name).map(({ name }) => name);
  const className = textBy(u16, (index) => names.at(index) ?? '');

  const Import = struct('Import', {
    name: fileName(text),
    className,
    flags: flagsOf(u16, IMPORT_FLAGS),
  });
  const ObjectRecord = struct('Object', {
    className,
    flags: hexOf(u16),
    parent: u32,
    size: u32,
    offset,
    template: u32,
    crc: hexOf(u32),
  });
  const BufferRecord = struct('Buffer', {
    flags: hexOf(u32),
    index: u32,
    offset,
    diskSize: u32,
    memorySize: u32,
    crc: hexOf(u32),
  });
  const Embedded = struct('EmbeddedFile', { import: u32, object: u32, hash: pathHash });
  const labelled = annotate(ObjectRecord, (record) => ({ meaning: record.className }));
  const imports = readTable('imports', Import);
  const objects = readTable('objects', labelled);
  const buffers = readTable('buffers', BufferRecord);
  const embedded = readTable('embedded', Embedded);
  return { origin, version, names, imports, objects, buffers, embedded, tablesEnd };
}
