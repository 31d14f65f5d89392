// Format reference: https://github.com/Frodo45127/rpfm
import type { Table } from '../../../asset/model/table';
import type { DecodeContext, Decoder } from '../../format';
import { findSchemas } from '../schemas/find-schemas';
import { CellLinks } from './cell-links';
import { inDisplayOrder, interpretedColumns, rawColumns, type ShownColumn } from './columns';
import { localisedColumns } from './localised';
import { readDb, type Db } from './read-db';

const RAW = 'Raw columns';
const DISPLAYS = ['Interpreted columns', RAW];

async function chooseColumns(context: DecodeContext, db: Db): Promise<ShownColumn[]> {
  const raw = rawColumns(db.definition.fields);
  const option = { id: 'columns', label: 'Columns', choices: DISPLAYS, value: DISPLAYS[0] };
  if (context.option(option) === RAW) return raw;
  const columns = interpretedColumns(raw);
  const ordered = inDisplayOrder(columns);
  const keyCount = ordered.filter(({ field }) => field.isKey).length;
  return ordered.toSpliced(keyCount, 0, ...(await localisedColumns(context, db, columns)));
}

export const decodeDb: Decoder = async (context) => {
  const schemas = await findSchemas(context);
  const db = await readDb(context, schemas);
  const links = new CellLinks(context, db, schemas);
  const columns = (await chooseColumns(context, db)).map((shown) =>
    shown.follow ? shown : links.linked(shown),
  );
  const table: Table = {
    name: db.name,
    columns: columns.map(({ column, follow }) => ({ ...column, links: follow !== undefined })),
    rowCount: db.rows.count,
    source: context.ref(db.rows.path),
    row(index) {
      const values = db.rows.values(index);
      return columns.map(({ cell }) => cell(values));
    },
    follow: async (row, column) => columns[column].follow?.(db.rows.values(row)),
  };
  return { version: String(db.version), tables: [table] };
};
