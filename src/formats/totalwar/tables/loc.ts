// Format reference: https://github.com/Frodo45127/rpfm
import type { Table } from '../../../asset/model/table';
import { rawBytes, struct } from '../../../binary/struct/composites';
import { i32, u32 } from '../../../binary/struct/scalars';
import type { DecodeContext, Decoded, Decoder } from '../../format';
import { JsonValue } from '../../shared/text/json-value';
import { isFromGame } from '../packs/game-files';
import { readDefinition } from '../schemas/definition';
import type { Db } from './read-db';
import { RowLayout } from './row-layout';
import { checkRows } from './row-rules';
import { tableBasics } from './table-basics';

const LocHeader = struct('LocHeader', { magic: rawBytes(6), version: i32, rowCount: u32 });

/** What RPFM calls these tables in a TSV. */
export const LOC_TABLE = 'Loc';

export const LOC_DEFINITION = readDefinition(
  new JsonValue({
    fields: [
      { name: 'key', field_type: 'StringU16', is_key: true },
      { name: 'text', field_type: 'StringU16' },
      { name: 'tooltip', field_type: 'Boolean' },
    ],
  }),
);
const LAYOUT = new RowLayout(LOC_DEFINITION.fields);

export async function readLoc(context: DecodeContext): Promise<Db> {
  const reader = await context.reader();
  const { version, rowCount } = reader.read('header', LocHeader);
  const rows = LAYOUT.record(reader, LAYOUT.walk(reader.cursor, rowCount));
  if (rows.count < rowCount) {
    const message = `expected ${rowCount} rows, but only ${rows.count} can be read`;
    if (rows.count === 0) throw reader.fault('header.rowCount', message);
    context.report('warning', 'damaged', message, { field: 'header.rowCount' });
  }
  return { name: LOC_TABLE, version, definition: LOC_DEFINITION, rows };
}

export function showLoc(context: DecodeContext, db: Db): Decoded {
  const table: Table = {
    ...tableBasics(context, db),
    name: 'Localised text',
    columns: db.definition.fields.map(({ name, type, isKey }) => ({
      name,
      type,
      key: isKey || undefined,
    })),
    row: db.rows.values,
  };
  const check = () => (isFromGame(context.file) ? undefined : checkRows(context, db));
  return { version: String(db.version), tables: [table], check };
}

export const decodeLoc: Decoder = async (context) => showLoc(context, await readLoc(context));
