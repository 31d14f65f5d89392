import { FormatError, underField } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { checkRoom } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import { cString } from '../../../binary/struct/strings';
import { tryUtf8 } from '../../../binary/text/text-decoding';
import { bool } from '../fields';
import type { PackRecord } from './pack-entry';

export interface IndexLayout {
  count: number;
  time?: Field<number>;
  hasCompression: boolean;
}

const path = cString();
const BACKSLASH = 0x5c;
const SLASH = 0x2f;

/** Gathers paths so as to decode them in one call, which is several times faster than one each. */
class PathList {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  take(cursor: ByteCursor): void {
    const { bytes: source } = cursor;
    const start = cursor.claim(0);
    let at = start;
    for (; source[at] > 0; at++)
      this.bytes[this.length++] = source[at] === BACKSLASH ? SLASH : source[at];
    if (at === source.length) throw new FormatError('expected a path that ends with a NUL');
    this.length++;
    cursor.claim(at - start + 1);
  }

  decode(): string[] {
    const bytes = this.bytes.subarray(0, this.length);
    const paths = tryUtf8(bytes)?.split('\0') ?? [];
    if (paths.length > 0) return paths;
    for (const cursor = new ByteCursor(bytes); cursor.remaining > 0;) paths.push(path.read(cursor));
    return paths;
  }
}

/** No offsets are stored: the data follows the index, in its order and with no gaps. */
export function readIndex(index: RecordReader, { count, time, hasCompression }: IndexLayout) {
  const { cursor } = index;
  const records: PackRecord[] = [];
  const starts = [cursor.offset];
  const paths = new PathList(cursor.remaining);
  let offset = cursor.end;
  try {
    checkRoom(cursor, count, u32.size + path.size);
    while (records.length < count) {
      const size = u32.read(cursor);
      cursor.claim(time?.size ?? 0);
      const packed = hasCompression && bool.read(cursor);
      paths.take(cursor);
      records.push({ path: '', offset, size, packed });
      starts.push(cursor.offset);
      offset += size;
    }
  } catch (error) {
    throw underField(error, `entries[${records.length}]`);
  } finally {
    index.lazyList('entries', 'Entry', starts, (row, i) => {
      row.read('size', u32);
      if (time) row.read('time', time);
      if (hasCompression) row.read('compressed', bool);
      row.tree.node.meaning = row.read('path', path);
      const { offset } = records[i];
      row.tree.add({ name: 'dataOffset', type: 'computed', value: offset, link: { offset } });
    });
  }
  const decoded = paths.decode();
  records.forEach((record, i) => (record.path = decoded[i]));
  return { records, starts };
}
