import { FormatError } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { checkRoom, previewBytes } from '../../../binary/struct/composites';
import { i16, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { decodeName } from '../../../binary/text/text-decoding';
import {
  checkDepth,
  FIXED_TYPES,
  itemTypeOf,
  nameAt,
  orFault,
  showFixed,
  showFixedArray,
  showItems,
  showRest,
  showStruct,
  spanning,
  type Shown,
} from './common-values';

const FIELD_RECORD_BYTES = 8;

/** A struct begins with a count of fields, the first of which lies right behind their records. */
function beginsStruct(cursor: ByteCursor): boolean {
  if (!cursor.has(2 + FIELD_RECORD_BYTES)) return false;
  const count = u16.read(cursor.fork());
  return count > 0 && u32.read(cursor.fork(cursor.offset + 6)) === 2 + count * FIELD_RECORD_BYTES;
}

/**
 * Reads the values of a component package. No field has a size: each ends where the next begins.
 * `fills` tells that a value is all that its cursor has left.
 */
export class PackageValueReader {
  constructor(
    private readonly names: readonly string[],
    private readonly references: readonly Shown[],
    private readonly handle: (index: number) => Shown,
  ) {}

  struct(type: string, cursor: ByteCursor, depth: number, fills: boolean): Shown {
    const start = cursor.offset;
    const count = u16.read(cursor);
    checkRoom(cursor, count, FIELD_RECORD_BYTES);
    const records = Array.from({ length: count }, () => ({
      name: nameAt(this.names, cursor),
      type: nameAt(this.names, cursor),
      offset: start + u32.read(cursor),
    }));
    const fields = records.map(({ name, type, offset }, index) => {
      if (offset < cursor.offset) throw new FormatError('expected fields in order', { offset });
      const end = records.at(index + 1)?.offset ?? (fills ? cursor.end : undefined);
      cursor.offset = offset;
      if (end === undefined) return this.node(name, type, cursor, depth);
      const inner = new ByteCursor(cursor.take(end - offset), offset);
      const shown = orFault(() => this.value(type, inner, depth + 1, true));
      return { name, type, offset, length: end - offset, ...shown };
    });
    return showStruct(type, fields);
  }

  private node(name: string, type: string, cursor: ByteCursor, depth: number) {
    return spanning(name, type, cursor, () => this.value(type, cursor, depth + 1, false));
  }

  private value(type: string, cursor: ByteCursor, depth: number, fills: boolean): Shown {
    checkDepth(depth);
    const fixed = FIXED_TYPES.get(type);
    if (fixed) return showFixed(fixed, cursor);
    const itemType = itemTypeOf(type);
    if (itemType) return this.array(itemType, cursor, depth);
    switch (type.split(':', 1)[0]) {
      case 'CName':
        return { value: nameAt(this.names, cursor) };
      case 'LocalizationString':
        cursor.claim(8);
        return { value: decodeName(cursor.take(u16.read(cursor))) };
      case 'String':
      case 'NodeRef':
        return { value: decodeName(cursor.take(u16.read(cursor))) };
      case 'handle':
      case 'whandle':
        return this.handle(i32.read(cursor));
      case 'rRef':
      case 'raRef': {
        const index = i16.read(cursor);
        return index in this.references ? this.references[index] : { meaning: 'null' };
      }
      case 'DataBuffer':
        return { meaning: previewBytes(cursor.take(u32.read(cursor))) };
    }
    return this.unknown(type, cursor, depth, fills);
  }

  private array(itemType: string, cursor: ByteCursor, depth: number): Shown {
    const count = u32.read(cursor);
    const fixed = FIXED_TYPES.get(itemType);
    if (fixed) return showFixedArray(fixed, count, cursor);
    checkRoom(cursor, count, 1);
    const readItem = (_: unknown, index: number) =>
      this.node(String(index), itemType, cursor, depth);
    return showItems(Array.from({ length: count }, readItem));
  }

  private unknown(type: string, cursor: ByteCursor, depth: number, fills: boolean): Shown {
    if (beginsStruct(cursor)) return this.struct(type, cursor, depth, fills);
    if (fills && cursor.remaining !== 2) {
      const count = u8.read(cursor.fork());
      if (cursor.remaining !== 1 + count * 2) return showRest(cursor);
      cursor.claim(1);
      return { value: Array.from({ length: count }, () => nameAt(this.names, cursor)).join(', ') };
    }
    // The first name is always a class, so 0 is a struct without fields rather than an enum.
    if (u16.read(cursor.fork()) === 0) return this.struct(type, cursor, depth, fills);
    return { value: nameAt(this.names, cursor) };
  }
}
