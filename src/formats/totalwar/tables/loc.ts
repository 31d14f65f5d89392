// Format reference: https://github.com/Frodo45127/rpfm
import type { Table } from '../../../asset/model/table';
import { rawBytes, struct } from '../../../binary/struct/composites';
import { i32, u32 } from '../../../binary/struct/scalars';
import type { DecodeContext, Decoder } from '../../format';
import { RowLayout } from './row-layout';

const LocHeader = struct('LocHeader', { magic: rawBytes(6), version: i32, rowCount: u32 });

const FIELDS = [
  { name: 'key', type: 'StringU16', isKey: true },
  { name: 'text', type: 'StringU16' },
  { name: 'tooltip', type: 'Boolean' },
];
const LAYOUT = new RowLayout(FIELDS);

export async function readLoc(context: DecodeContext) {
  const reader = await context.reader();
  const { version, rowCount } = reader.read('header', LocHeader);
  const rows = LAYOUT.record(reader, LAYOUT.walk(reader.cursor, rowCount));
  if (rows.count < rowCount) {
    const message = `expected ${rowCount} rows, but only ${rows.count} can be read`;
    if (rows.count === 0) throw reader.fault('header.rowCount', message);
    context.report('warning', 'damaged', message, { field: 'header.rowCount' });
  }
  return { version, rows };
}

export const decodeLoc: Decoder = async (context) => {
  const { version, rows } = await readLoc(context);
  const table: Table = {
    name: 'Localised text',
    columns: FIELDS.map(({ name, type, isKey }) => ({ name, type, key: isKey })),
    rowCount: rows.count,
    source: context.ref(rows.path),
    rowStorage: { countPath: 'header.rowCount', emptySize: rows.emptySize },
    row: rows.values,
  };
  return { version: String(version), tables: [table] };
};
