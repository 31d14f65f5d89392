import { FormatError } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { checkRoom, previewBytes, vector } from '../../../binary/struct/composites';
import { f32, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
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
import type { RedNode } from './tree-property';

/** What the indices in values lead to. Each counts from 0, and a negative one is null. */
export interface ValueLinks {
  names: readonly string[];
  object(index: number): Shown;
  import(index: number): Shown;
  buffer(index: number): Shown;
  inlineBuffer(bytes: Uint8Array, offset: number): Shown;
  onFault(name: string, offset: number, error: FormatError): void;
}

const SIZE_FIELD_BYTES = 4;
const BUFFER_INDEX_FLAG = 2 ** 31;
const CURVE_TRAILER_BYTES = 2;
const utf16 = new TextDecoder('utf-16le');

/** The first byte has a sign, a bit for "more follows" and six bits; later ones have seven. */
export function readVariableInteger(cursor: ByteCursor): number {
  const first = u8.read(cursor);
  let value = first & 0x3f;
  for (let shift = 6, more = first & 0x40; more && shift < 32; shift += 7) {
    const byte = u8.read(cursor);
    value += (byte & 0x7f) * 2 ** shift;
    more = byte & 0x80;
  }
  return first & 0x80 ? -value : value;
}

function readString(cursor: ByteCursor): string {
  const length = readVariableInteger(cursor);
  return length > 0 ? utf16.decode(cursor.take(length * 2)) : decodeName(cursor.take(-length));
}

function showCurve(cursor: ByteCursor): Shown {
  const count = u32.read(cursor);
  const floats = count > 0 ? (cursor.remaining - CURVE_TRAILER_BYTES) / count / 4 : 1;
  if (!Number.isInteger(floats) || floats < 1) return showRest(cursor);
  return showFixedArray(vector(f32, floats), count, cursor);
}

/** Reads CR2W values by their type names alone, with no class database. */
export class ValueReader {
  constructor(private readonly links: ValueLinks) {}

  name(cursor: ByteCursor): string {
    return nameAt(this.links.names, cursor);
  }

  /** Reads an object's or a struct's properties into `fields`, which keeps them on a fault. */
  properties(cursor: ByteCursor, fields: RedNode[] = [], depth = 0): RedNode[] {
    if (u8.read(cursor) !== 0) {
      throw new FormatError('expected a zero byte before the properties', {
        offset: cursor.offset - 1,
      });
    }
    while (u16.read(cursor.fork()) !== 0) {
      const { offset } = cursor;
      const name = this.name(cursor);
      const type = this.name(cursor);
      const size = u32.read(cursor) - SIZE_FIELD_BYTES;
      const start = cursor.offset;
      const inner = new ByteCursor(cursor.take(size), start);
      const shown = orFault(
        () => this.value(type, inner, depth + 1, true),
        (error) => this.links.onFault(name, offset, error),
      );
      fields.push({ name, type, offset, length: cursor.offset - offset, ...shown });
    }
    cursor.claim(2);
    return fields;
  }

  node(name: string, type: string, cursor: ByteCursor, depth = 0): RedNode {
    return spanning(name, type, cursor, () => this.value(type, cursor, depth + 1, false));
  }

  /** `fills` is set when the value takes all of the cursor's remaining bytes. */
  value(type: string, cursor: ByteCursor, depth: number, fills: boolean): Shown {
    checkDepth(depth);
    const fixed = FIXED_TYPES.get(type);
    if (fixed) return showFixed(fixed, cursor);
    const itemType = itemTypeOf(type);
    if (itemType) return this.array(itemType, cursor, depth, fills);
    return this.builtIn(type, cursor, depth) ?? this.unknown(type, cursor, depth, fills);
  }

  private builtIn(type: string, cursor: ByteCursor, depth: number): Shown | undefined {
    const { links } = this;
    switch (type.split(':', 1)[0]) {
      case 'CName':
        return { value: this.name(cursor) };
      case 'String':
      case 'NodeRef':
        return { value: readString(cursor) };
      case 'LocalizationString':
        cursor.claim(8);
        return { value: readString(cursor) };
      case 'handle':
      case 'whandle':
        return links.object(i32.read(cursor) - 1);
      case 'rRef':
      case 'raRef':
        return links.import(u16.read(cursor) - 1);
      case 'serializationDeferredDataBuffer':
      case 'SerializationDeferredDataBuffer':
        return links.buffer(u16.read(cursor) - 1);
      case 'DataBuffer':
      case 'SharedDataBuffer':
        return this.dataBuffer(cursor);
      case 'Variant':
      case 'CVariant':
        return this.variant(cursor, depth);
      case 'curveData':
        return showCurve(cursor);
      case 'multiChannelCurve':
        return showRest(cursor);
    }
    return undefined;
  }

  private dataBuffer(cursor: ByteCursor): Shown {
    const word = u32.read(cursor);
    if (word >= BUFFER_INDEX_FLAG) return this.links.buffer(word - BUFFER_INDEX_FLAG - 1);
    const { offset } = cursor;
    const bytes = cursor.take(word);
    return { meaning: previewBytes(bytes), ...this.links.inlineBuffer(bytes, offset) };
  }

  private variant(cursor: ByteCursor, depth: number): Shown {
    const type = this.name(cursor);
    const size = u32.read(cursor) - SIZE_FIELD_BYTES;
    const { offset } = cursor;
    const inner = new ByteCursor(cursor.take(size), offset);
    return size === 0 ? { meaning: 'empty' } : this.value(type, inner, depth + 1, true);
  }

  /** In edited files a count can disagree with its property's size, and the size is right. */
  private array(itemType: string, cursor: ByteCursor, depth: number, fills: boolean): Shown {
    const count = u32.read(cursor);
    const fixed = FIXED_TYPES.get(itemType);
    if (fixed) {
      const fitting = Math.floor(cursor.remaining / fixed.size);
      return showFixedArray(fixed, fills ? fitting : count, cursor);
    }
    if (!fills) checkRoom(cursor, count, 1);
    const areEnums = fills && cursor.remaining === count * 2 && !/:|String|NodeRef/.test(itemType);
    const items: RedNode[] = [];
    while (fills ? cursor.remaining > 0 : items.length < count) {
      const item = this.node(String(items.length), areEnums ? 'CName' : itemType, cursor, depth);
      item.type = itemType;
      items.push(item);
    }
    return showItems(items);
  }

  /** The file does not say whether a type is an enum, a struct or a bitfield. Its bytes do. */
  private unknown(type: string, cursor: ByteCursor, depth: number, fills: boolean): Shown {
    if (fills && cursor.remaining === 2) return { value: this.name(cursor) };
    const start = cursor.offset;
    try {
      return showStruct(type, this.properties(cursor, [], depth));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      cursor.offset = start;
      const flags: string[] = [];
      while (u16.read(cursor.fork()) !== 0) flags.push(this.name(cursor));
      cursor.claim(2);
      if (fills && cursor.remaining > 0) throw error;
      return { value: flags.join(', ') };
    }
  }
}
