// Format reference: https://github.com/Frodo45127/rpfm
import type { Cell, Table } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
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
    rowStorage: { countPath: 'header.rowCount', emptySize: db.rows.emptySize },
    assign(row, texts) {
      const values = db.rows.values(row);
      const assigned = new Map<string, Cell>();
      for (const [index, text] of texts) {
        const { column, cell, assign } = columns[index];
        if (assign) assign(assigned, text, values);
        else if (text !== String(cell(values) ?? ''))
          throw new FormatError(
            `${column.name} is kept in a .loc file; follow the cell and edit it there`,
            {},
            'invalid-argument',
          );
      }
      return assigned;
    },
    row(index) {
      const values = db.rows.values(index);
      return columns.map(({ cell }) => cell(values));
    },
    follow: async (row, column) => columns[column].follow?.(db.rows.values(row)),
  };
  return { version: String(db.version), tables: [table] };
};
