import { inflate } from '../../binary/compression/inflate';
import { FormatError, underField } from '../../binary/format-error';
import { MAX_NESTING } from '../../binary/limits';
import type { ByteCursor } from '../../binary/struct/byte-cursor';
import { struct } from '../../binary/struct/composites';
import { NUMBER_FIELDS, toNumberArray } from '../../binary/struct/number-arrays';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32, u64, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { decodeName } from '../../binary/text/text-decoding';
import { Budget } from '../shared/budget';
import { SCALARS } from './fbx-fields';
import {
  childAdder,
  createRecord,
  pathOf,
  type FbxArray,
  type FbxRecord,
  type FbxValue,
  type Numbers,
} from './fbx-record';

const Header = struct('Header', { magic: fixedString(22), bigEndian: u8, version: u32 });
const FIRST_WIDE_VERSION = 7500;
const ARRAY_TYPES = new Map<string, 'f32' | 'f64' | 'i32' | 'i64' | 'u8'>([
  ['f', 'f32'],
  ['d', 'f64'],
  ['i', 'i32'],
  ['l', 'i64'],
  ['b', 'u8'],
  ['c', 'u8'],
]);
/** An object's name comes before its class here, and after it and `::` in text. */
const NAME_SEPARATOR = '\x00\x01';

class BinaryParser {
  private readonly budget = new Budget('the arrays');

  constructor(
    private readonly cursor: ByteCursor,
    private readonly size: typeof u32,
  ) {}

  /** Reads records up to the empty one, or to `end`. */
  readChildren(parent: FbxRecord, end: number, depth: number): void {
    const { cursor, size } = this;
    if (depth > MAX_NESTING)
      throw new FormatError('records nest too deep', { offset: cursor.offset }, 'too-large');
    const add = childAdder(parent);
    while (cursor.offset < end) {
      const offset = cursor.offset;
      const [recordEnd, valueCount, valueBytes] = [
        size.read(cursor),
        size.read(cursor),
        size.read(cursor),
      ];
      const name = decodeName(cursor.take(u8.read(cursor)));
      if (recordEnd === 0) return;
      const record = add(createRecord(name, offset));
      record.length = Math.max(0, Math.min(recordEnd, cursor.end) - offset);
      record.valuesOffset = cursor.offset;
      const valuesEnd = cursor.offset + valueBytes;
      try {
        if (recordEnd < valuesEnd || (depth > 0 && recordEnd > end)) {
          throw new FormatError(
            `expected a record that ends within its parent, not at ${recordEnd}`,
            { offset },
          );
        }
        while (record.values.length < valueCount && cursor.offset < valuesEnd)
          record.values.push(this.readValue(record));
      } catch (error) {
        throw underField(error, pathOf(record));
      }
      cursor.offset = valuesEnd;
      if (valuesEnd < recordEnd) this.readChildren(record, recordEnd, depth + 1);
      cursor.offset = recordEnd;
    }
  }

  private readValue(record: FbxRecord): FbxValue {
    const { cursor } = this;
    const type = String.fromCharCode(u8.read(cursor));
    const scalar = SCALARS.get(type);
    if (scalar) return scalar.read(cursor);
    if (type === 'R') return cursor.take(u32.read(cursor));
    if (type === 'S')
      return decodeName(cursor.take(u32.read(cursor)))
        .split(NAME_SEPARATOR)
        .reverse()
        .join('::');
    if (type === 'C') {
      // A flag, or a letter that says how a key is interpolated.
      const code = u8.read(cursor);
      return code > 1 ? String.fromCharCode(code) : code;
    }
    return this.readArray(type, record);
  }

  private readArray(letter: string, record: FbxRecord): FbxArray {
    const { cursor, budget } = this;
    const type = ARRAY_TYPES.get(letter);
    if (!type)
      throw new FormatError(`expected a value's type, found ${JSON.stringify(letter)}`, {
        offset: cursor.offset - 1,
      });
    const [count, isPacked, storedSize] = [u32.read(cursor), u32.read(cursor), u32.read(cursor)];
    const size = type === 'i64' ? 8 : NUMBER_FIELDS[type].size;
    if (!isPacked && storedSize < count * size)
      throw cursor.shortage(count * size, `${count} numbers`);
    const start = cursor.offset;
    const stored = cursor.take(storedSize);
    const unpack = (): Numbers => {
      budget.spendNumbers((count * size) / 4);
      const bytes =
        isPacked && count > 0
          ? inflate(stored, 'zlib', count * size)
          : stored.subarray(0, count * size);
      if (type !== 'i64') return toNumberArray(type, bytes);
      return Float64Array.from(new BigInt64Array(new Uint8Array(bytes).buffer), Number);
    };
    let numbers: Numbers | undefined;
    return {
      type,
      count,
      read() {
        try {
          return (numbers ??= unpack());
        } catch (error) {
          throw underField(error, pathOf(record));
        }
      },
      elementSpan: isPacked
        ? undefined
        : (index) => ({ offset: start + index * size, length: size }),
    };
  }
}

/** Fills `root`, which keeps what came before a fault, and gives the version. */
export function readBinaryRecords(reader: RecordReader, root: FbxRecord): number {
  const { version, bigEndian } = reader.read('header', Header);
  if (bigEndian === 1)
    throw reader.fault('header.bigEndian', 'big-endian files are not read', 'unsupported');
  const { cursor } = reader;
  new BinaryParser(cursor, version >= FIRST_WIDE_VERSION ? u64 : u32).readChildren(
    root,
    cursor.end,
    0,
  );
  return version;
}
