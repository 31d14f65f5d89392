// Format reference: https://github.com/Frodo45127/rpfm
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import { sliceSource } from '../../../files/byte-source';
import type { StoredFile } from '../../../files/file-entry';
import type { Decoder } from '../../format';
import { str8 } from '../fields';

/** There is no index. Each read takes this much, which usually holds the next entries too. */
const WINDOW_BYTES = 2 ** 17;
const MAX_ENTRY_HEADER_LENGTH = str8.size + 0xffff + u32.size;

export const decodeAnimPack: Decoder = async (context) => {
  const source = await context.source();
  let cursor = new ByteCursor(await source.read(0, WINDOW_BYTES));
  const count = new RecordReader(cursor, context.tree).read('count', u32);
  const list = context.tree.list('entries');
  const entries: StoredFile[] = [];
  while (entries.length < count) {
    if (cursor.remaining < MAX_ENTRY_HEADER_LENGTH && cursor.end < source.size) {
      cursor = new ByteCursor(await source.read(cursor.offset, WINDOW_BYTES), cursor.offset);
    }
    const row = new RecordReader(cursor, list).group('', 'Entry');
    const path = row.read('path', str8);
    const size = row.read('size', u32);
    const { offset } = cursor;
    row.tree.node.meaning = path;
    if (offset + size > source.size) {
      throw row.fault('size', `expected ${size} bytes of data, but the file ends before them`);
    }
    row.tree.add({ name: 'data', type: `bytes[${size}]`, offset, length: size });
    entries.push({ path, size, open: () => Promise.resolve(sliceSource(source, offset, size)) });
    cursor.offset += size;
  }
  const writer = async () => (await import('./write-animpack')).animPackWriter(entries);
  return { archive: { entries, writer } };
};
