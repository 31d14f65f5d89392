import { inflateSync } from 'fflate';
import { FormatError, underField } from '../../../binary/format-error';
import { hexOf } from '../../../binary/struct/annotations';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { annotate } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';
import type { PackageKeys } from './keys';
import type { EntryRecord, PackageLayout } from './layout';

export const LENGTH_WORDS = 8;
const ZLIB_HEAD = 2;
/** No record takes more, deflated or not. */
export const MAX_RECORD_LENGTH = 512;

/** The length of the record that follows, if its two masked copies agree. */
export function recordLength(cursor: ByteCursor, { mask, check }: PackageKeys): number | undefined {
  const length = (u32.read(cursor) ^ mask) >>> 0;
  const copy = (u32.read(cursor) ^ mask ^ check) >>> 0;
  return length === copy && length > ZLIB_HEAD && length <= MAX_RECORD_LENGTH ? length : undefined;
}

/** Every record is its own tiny stream, so all are inflated into one buffer, `out`. */
function unpackRecord(stored: Uint8Array, layout: PackageLayout, out: Uint8Array<ArrayBuffer>) {
  if (layout.plainSizes.includes(stored.length)) return stored;
  try {
    return inflateSync(stored.subarray(ZLIB_HEAD), { out });
  } catch {
    throw new FormatError('expected a deflated record, but it is damaged');
  }
}

/** The plain bytes of the record whose two lengths are at `cursor`. */
export function readPlainRecord(
  cursor: ByteCursor,
  keys: PackageKeys,
  layout: PackageLayout,
  out = new Uint8Array(MAX_RECORD_LENGTH),
): Uint8Array {
  const length = recordLength(cursor, keys);
  if (length === undefined) throw new FormatError("expected a record's two lengths to agree");
  return unpackRecord(cursor.take(length), layout, out);
}

function describeEntry(row: RecordReader, keys: PackageKeys, layout: PackageLayout): void {
  const masked = annotate(u32, (value) => ({ meaning: `${(value ^ keys.mask) >>> 0} bytes` }));
  const length = (row.read('maskedLength', masked) ^ keys.mask) >>> 0;
  row.read('maskedCheck', hexOf(u32));
  const { offset } = row;
  const bytes = unpackRecord(row.cursor.take(length), layout, new Uint8Array(MAX_RECORD_LENGTH));
  const packed = row.tree.unpacked('data', 'zlib', offset, length, bytes);
  row.tree.node.meaning = RecordReader.over(bytes, packed).read('record', layout.record).name;
}

/** Damage costs only the entries from there on. */
export function readDirectory(
  context: DecodeContext,
  directory: RecordReader,
  count: number,
  keys: PackageKeys,
  layout: PackageLayout,
) {
  const { cursor } = directory;
  const records: EntryRecord[] = [];
  const starts = [cursor.offset];
  const scratch = new Uint8Array(MAX_RECORD_LENGTH);
  context.attempt('the rest of the directory', () => {
    try {
      while (records.length < count) {
        const bytes = readPlainRecord(cursor, keys, layout, scratch);
        records.push(layout.record.read(new ByteCursor(bytes)));
        starts.push(cursor.offset);
      }
    } catch (error) {
      throw underField(error, `${directory.pathOf('entries')}[${records.length}]`);
    }
  });
  directory.lazyList('entries', 'Entry', starts, (row) => describeEntry(row, keys, layout));
  return { records, starts };
}
