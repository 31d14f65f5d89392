// Format reference: https://github.com/Frodo45127/rpfm
import type { Table } from '../../../asset/model/table';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import type { FileEntry } from '../../../files/file-entry';
import type { Decoder } from '../../format';
import { bool, countedList, str8 } from '../fields';
import { readFittingLayout } from './layouts';

function readEntry(entry: RecordReader) {
  const [name, skeleton, mount] = ['name', 'skeleton', 'mountTable'].map((key) =>
    entry.read(key, str8),
  );
  entry.tree.node.meaning = name;
  const fragments = countedList(entry, 'fragments', (row) => {
    const fragment = { field: row.pathOf('name'), name: row.read('name', str8) };
    row.read('unknown', u32);
    return fragment;
  });
  entry.read('unknownFlag1', bool);
  entry.read('unknownFlag2', bool);
  return { name, skeleton, mount, fragments };
}

/** Which fragments make up each set of animations that a unit can name. A row for each fragment. */
export const decodeAnimationTable: Decoder = async (context) => {
  const reader = await context.reader();
  const version = reader.read('version', u32);
  const entries = readFittingLayout(reader, [(file) => countedList(file, 'entries', readEntry)]);

  const found = new Map<string, FileEntry | undefined>();
  for (const { name, field } of entries.flatMap(({ fragments }) => fragments)) {
    if (found.has(name)) continue;
    const paths = [`./${name}.frg`, `./${name}.bin`, `animations/animation_tables/${name}.frg`];
    found.set(name, await context.find({ name, field, role: 'fragment', paths, unused: true }));
  }
  const rows = entries.flatMap(({ name, skeleton, mount, fragments }) =>
    (fragments.length > 0 ? fragments : [{ name: '' }]).map((item) => [
      name,
      skeleton,
      mount,
      item.name,
    ]),
  );
  const table: Table = {
    name: 'Animation tables',
    columns: ['name', 'skeleton', 'mount table', 'fragment'].map((name) => ({
      name,
      type: 'text',
      key: name === 'name' || name === 'fragment',
      links: name === 'fragment',
    })),
    rowCount: rows.length,
    row: (index) => rows[index],
    follow(row, column) {
      const file = found.get(rows[row][column]);
      return Promise.resolve(file && { file: file.path, path: '' });
    },
  };
  return { version: String(version), tables: [table] };
};
