import { FormatError, underField } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { struct } from '../../../binary/struct/composites';
import { annotate } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import { decodeUpToNul } from '../../../binary/struct/strings';
import { unpackFixups, type Fixup, type FixupKind, type FixupTarget } from './fixups';
import type { Header } from './header';
import { objectSize, type Memory, type ObjectList, type Pointer } from './memory';
import type { ClusterObject } from './object';
import type { Schema } from './schema';

export const IMPORT_CLASS = 'PAssetReferenceImport';
const MAX_NAME_LENGTH = 512;
const HeaderClassChild = struct('HeaderClassChild', {
  type: u32,
  offset: u32,
  flags: u32,
  count: u32,
});

/** What has been read by the time that the fix-ups begin. */
export interface Unlinked {
  header: Header;
  schema: Schema;
  memory: Memory;
  lists: ObjectList[];
  listHeaders: ClusterObject[];
}

/** A user fix-up is a name, or the big-endian index of an import. */
function readUserFixups(reader: RecordReader, { header, schema, lists }: Unlinked) {
  const data = reader.bytes('userData', header.userFixupDataSize);
  const UserFixup = struct('UserFixup', {
    type: annotate(u32, (id) => ({ meaning: schema.typeName(id) })),
    size: u32,
    offset: u32,
  });
  const imports = lists.find(({ layout }) => layout.name === IMPORT_CLASS);
  const records = reader.array('user', UserFixup, header.userFixupCount);
  return records.map(({ type, size, offset }): Omit<Pointer, 'index'> => {
    if (schema.typeName(type) !== IMPORT_CLASS) {
      const name = decodeUpToNul(data.subarray(offset, offset + MAX_NAME_LENGTH));
      return { name, object: 0, offset: 0 };
    }
    const digits = data.subarray(offset, offset + Math.min(size, 8));
    return { list: imports, object: digits.reduce((sum, byte) => sum * 256 + byte, 0), offset: 0 };
  });
}

/** Where in the file a fix-up's pointer lies, unless that is outside its object. */
function sourceAddress({ object, source, isOffset }: Fixup, list: ObjectList, schema: Schema) {
  const size = objectSize(list);
  let offset = schema.members.at(source)?.offset ?? size;
  if (isOffset) {
    const fromBase = source + list.layout.baseOffset;
    offset = fromBase >= 0 && fromBase < size ? fromBase : source;
  }
  if (object >= list.count || offset >= size) return undefined;
  return list.start + object * list.layout.size + offset;
}

function applyFixups(
  reader: RecordReader,
  { header, schema, memory, lists, listHeaders }: Unlinked,
  kind: FixupKind,
  apply: (address: number, target: FixupTarget, list: ObjectList) => void,
): void {
  const [name, origin] = [`${kind}s`, reader.offset];
  const cursor = new ByteCursor(reader.bytes(name, header[`${kind}FixupSize`]), origin);
  // A pointer takes four bytes or more, and a few bytes of fix-ups can claim millions.
  let room = memory.bytes.length / 2;
  try {
    lists.forEach((list, i) => {
      const member = `m_${kind}FixupCount`;
      const count = listHeaders[i].number(member);
      room -= count;
      if (room < 0) throw listHeaders[i].fault(member, `${count} fix-ups cannot fit in the file`);
      for (const fixup of unpackFixups(cursor, kind, count, list.count)) {
        const address = sourceAddress(fixup, list, schema);
        if (address !== undefined) apply(address, fixup.target, list);
      }
    });
  } catch (error) {
    const isPlaced = error instanceof FormatError && error.site.field;
    throw isPlaced ? error : underField(error, reader.pathOf(name));
  }
}

/** Reads the fix-up sections, and fills the memory's pointers and arrays from them. */
export function linkObjects(reader: RecordReader, cluster: Unlinked): void {
  const { header, memory, lists } = cluster;
  const userFixups = readUserFixups(reader, cluster);
  reader.storedNumbers('headerClassChildCounts', 'u32', header.headerClassInstanceCount);
  reader.stored('headerClassChildren', HeaderClassChild, header.headerClassChildCount);
  // These only reserve room for arrays of pointers, whose elements have fix-ups of their own.
  reader.bytes('pointerArrays', header.pointerArrayFixupSize);

  applyFixups(reader, cluster, 'pointer', (address, { user, list, object, offset, count }) => {
    const target = user < 0 ? { list: lists.at(list), object, offset } : userFixups.at(user);
    if (!target) return;
    const pointers = memory.pointers.get(address) ?? [];
    pointers.push({ index: count, ...target });
    memory.pointers.set(address, pointers);
  });
  applyFixups(reader, cluster, 'array', (address, { offset, count }, { arraysStart, end }) => {
    memory.arrays.set(address, { start: Math.min(arraysStart + offset, end), end, count });
  });
}
