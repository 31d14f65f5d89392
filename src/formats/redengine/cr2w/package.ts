import { offsetOf } from '../../../binary/struct/annotations';
import { ByteCursor, viewOf } from '../../../binary/struct/byte-cursor';
import { struct } from '../../../binary/struct/composites';
import { RecordReader } from '../../../binary/struct/record-reader';
import { i16, u16, u32, u8 } from '../../../binary/struct/scalars';
import { decodeUpToNul } from '../../../binary/struct/strings';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { DecodeContext } from '../../format';
import { pathHash } from '../path-hash';
import { orFault, type Shown } from './common-values';
import { ObjectList } from './object-list';
import { PackageValueReader } from './package-values';

const VERSION = 4;
const SECTIONS_WITH_REFERENCES = 7;
const MIN_PACKAGE_BYTES = 28;
const ID_BYTES = 8;

const Header = struct('Header', { version: u8, flags: u8, sections: u16, components: u32 });
const Section = struct('Section', { table: u32, data: u32 });

/** Whether a buffer has the header of a component package, whose first table lies at 0. */
export function isPackage(bytes: Uint8Array): boolean {
  if (bytes.length < MIN_PACKAGE_BYTES || bytes[0] !== VERSION) return false;
  const view = viewOf(bytes);
  return [6, 7].includes(view.getUint16(2, true)) && view.getUint32(Header.size, true) === 0;
}

/** Entities store paths as text, and appearances as hashes. Nothing in the package says which. */
function showReference(bytes: Uint8Array): Shown {
  const text = decodeUpToNul(bytes);
  const isHash = bytes.length === pathHash.size && !/^[\w\\]{3,}\.\w+$/.test(text);
  const name = isHash ? pathHash.read(new ByteCursor(bytes)) : text;
  if (/^0*$/.test(name)) return { meaning: 'null' };
  return { value: name, link: { file: name }, resource: () => ({ name, isHash }) };
}

/** Reads the compiled components of an entity or an appearance. */
export function readPackage(context: DecodeContext, bytes: Uint8Array, tree: TreeGroup) {
  const reader = RecordReader.over(bytes, tree);
  const header = reader.read('header', Header);
  const references =
    header.sections === SECTIONS_WITH_REFERENCES
      ? reader.read('referenceSection', Section)
      : { table: 0, data: 0 };
  const names = reader.read('nameSection', Section);
  const objects = reader.read('objectSection', Section);
  // Packages of other resources have no ids, and nothing in the header says so.
  if (objects.data > objects.table && !isAtTables(reader, names)) {
    reader.read('rootIndex', i16);
    reader.bytes('ids', reader.read('idCount', u16) * ID_BYTES);
  }
  const base = reader.offset;

  const readPool = (name: string, section: typeof names, offsetBits: number) => {
    const count = Math.floor((section.data - section.table) / 4);
    const words = reader.seek(base + section.table).numbers(name, 'u32', count);
    return Array.from(words, (word) =>
      reader.cursor.fork(base + (word % 2 ** offsetBits)).take((word >>> offsetBits) & 0xff),
    );
  };
  const paths = readPool('references', references, 23).map(showReference);
  const texts = readPool('names', names, 24).map((name) => decodeUpToNul(name));
  const Entry = struct('Object', { type: u32, offset: offsetOf(u32, base) });
  const count = Math.floor((objects.data - objects.table) / Entry.size);
  const entries = reader.seek(base + objects.table).array('objectTable', Entry, count);

  let position = 0;
  const starts = entries.map(({ offset }) => {
    position = Math.min(bytes.length, Math.max(position, base + offset));
    return position;
  });
  const records = entries.map(({ type }, index) => ({
    type: texts.at(type) ?? '',
    start: starts[index],
    end: starts.at(index + 1) ?? bytes.length,
  }));
  const values = new PackageValueReader(texts, paths, (index) => list.handle(index));
  const list: ObjectList = new ObjectList(context, tree, records, (index) => {
    const { type, start, end } = records[index];
    const cursor = new ByteCursor(bytes.subarray(start, end), start);
    const shown = orFault(() => values.struct(type, cursor, 0, true));
    return { name: String(index), type, offset: start, length: end - start, ...shown };
  });
  return list;
}

/** The name table's first word points at the name data, which shows where offsets count from. */
function isAtTables({ cursor }: RecordReader, names: { table: number; data: number }): boolean {
  const firstName = cursor.fork(cursor.offset + names.table);
  return firstName.has(4) && u32.read(firstName) % 2 ** 24 === names.data;
}
