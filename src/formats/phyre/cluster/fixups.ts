import { FormatError } from '../../../binary/format-error';
import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { u8 } from '../../../binary/struct/scalars';

/** The target of a pointer fix-up. */
export interface FixupTarget {
  /** An index into the user fix-ups, or -1. */
  user: number;
  list: number;
  object: number;
  /** Into the target object, or for an array into its list's array bytes. */
  offset: number;
  /** An array's length; for a pointer, its place in an array or the objects that it spans. */
  count: number;
}

export interface Fixup {
  /** The object that holds the pointer. */
  object: number;
  /** A byte offset if `isOffset`, else an index into the schema's members. */
  source: number;
  isOffset: boolean;
  target: FixupTarget;
}

export type FixupKind = 'pointer' | 'array';

/** How a block says which objects it covers. */
const Mode = { all: 0, groups: 1, included: 2, excluded: 3, bits: 4, pairs: 5, strided: 6 };
const MODE_BITS = 7;
/** What a block's records leave out. */
const Omit = { count: 8, user: 16, list: 32, offset: 64 };
const BYTE_ID_LIMIT = 256;

function readNumber(cursor: ByteCursor): number {
  let value = 0;
  for (let scale = 1; scale < 2 ** 35; scale *= 128) {
    const byte = u8.read(cursor);
    value += (byte & 0x7f) * scale;
    if (byte < 0x80) return value;
  }
  throw new FormatError('expected a number of at most five bytes', { offset: cursor.offset });
}

function readTarget(cursor: ByteCursor, kind: FixupKind, mask: number, list: number): FixupTarget {
  const unless = (bit: number, fallback = 0) => (mask & bit ? fallback : readNumber(cursor));
  const target = { user: -1, list, object: 0, offset: 0, count: 0 };
  if (kind === 'array') {
    target.count = unless(Omit.count);
    target.offset = readNumber(cursor);
    return target;
  }
  target.user = unless(Omit.user) - 1;
  if (target.user < 0) {
    target.object = readNumber(cursor);
    target.list = unless(Omit.list, list);
    target.offset = unless(Omit.offset);
  }
  target.count = unless(Omit.count);
  return target;
}

function readCount(cursor: ByteCursor, objectCount: number): number {
  const offset = cursor.offset;
  const count = readNumber(cursor);
  if (count <= Math.max(objectCount, cursor.remaining)) return count;
  throw new FormatError(`a fix-up block names ${count} of ${objectCount} objects`, { offset });
}

function readIdList(cursor: ByteCursor, objectCount: number): number[] {
  const length = readCount(cursor, objectCount);
  const readId = () => (objectCount < BYTE_ID_LIMIT ? u8.read(cursor) : readNumber(cursor));
  return Array.from({ length }, readId);
}

function readObjectIds(cursor: ByteCursor, mode: number, objectCount: number): number[] {
  const allIds = () => Array.from({ length: objectCount }, (_, id) => id);
  switch (mode) {
    case Mode.all:
      return allIds();
    case Mode.included:
      return readIdList(cursor, objectCount);
    case Mode.excluded: {
      const excluded = new Set(readIdList(cursor, objectCount));
      return allIds().filter((id) => !excluded.has(id));
    }
    case Mode.bits: {
      const bits = cursor.take(Math.ceil(objectCount / 8));
      return allIds().filter((id) => bits[id >> 3] & (1 << (id & 7)));
    }
    case Mode.strided: {
      const [first, stride] = [readNumber(cursor), readNumber(cursor)];
      return Array.from({ length: readCount(cursor, objectCount) }, (_, i) => first + i * stride);
    }
    default:
      throw new FormatError(`expected a fix-up mode, found ${mode}`, { offset: cursor.offset - 1 });
  }
}

function readBlock(cursor: ByteCursor, kind: FixupKind, objectCount: number, fixups: Fixup[]) {
  const mask = u8.read(cursor);
  const mode = mask & MODE_BITS;
  const taggedSource = readNumber(cursor);
  const [source, isOffset] = [Math.floor(taggedSource / 2), taggedSource % 2 === 1];
  const sharedList = kind === 'pointer' && mask & Omit.list ? readNumber(cursor) : 0;
  const nextTarget = () => readTarget(cursor, kind, mask, sharedList);
  const add = (object: number, target: FixupTarget) =>
    fixups.push({ object, source, isOffset, target });

  if (mode === Mode.groups) {
    const end = fixups.length + objectCount;
    while (fixups.length < end) {
      const groupMode = u8.read(cursor);
      const target = nextTarget();
      for (const object of readObjectIds(cursor, groupMode, objectCount)) add(object, target);
    }
  } else if (mode === Mode.pairs) {
    for (let left = readNumber(cursor); left > 0; left--) {
      add(objectCount === 1 ? 0 : readNumber(cursor), nextTarget());
    }
  } else {
    for (const object of readObjectIds(cursor, mode, objectCount)) add(object, nextTarget());
  }
}

/** Unpacks the `count` fix-ups of one list of objects. */
export function unpackFixups(
  cursor: ByteCursor,
  kind: FixupKind,
  count: number,
  objectCount: number,
): Fixup[] {
  const fixups: Fixup[] = [];
  while (fixups.length < count) readBlock(cursor, kind, objectCount, fixups);
  if (fixups.length === count) return fixups;
  throw new FormatError(`expected ${count} fix-ups, found more`, { offset: cursor.offset });
}
