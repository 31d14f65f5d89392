// Format reference: https://github.com/Frodo45127/rpfm
import type { Cell, Table } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
import type { FileEntry } from '../../../files/file-entry';
import type { DecodeContext, Decoded, Decoder } from '../../format';
import { findSchemas } from '../schemas/find-schemas';
import { CellLinks } from './cell-links';
import { inDisplayOrder, interpretedColumns, rawColumns, type ShownColumn } from './columns';
import { localisedColumns } from './localised';
import { lookupColumn } from './lookups';
import { readDb, type Db } from './read-db';
import { tableBasics } from './table-basics';
import { TableFolders } from './table-folders';
import { checkTable } from './table-rules';

const RAW = 'Raw columns';
const DISPLAYS = ['Interpreted columns', RAW];

async function chooseColumns(
  context: DecodeContext,
  db: Db,
  folders: TableFolders,
): Promise<ShownColumn[]> {
  const raw = rawColumns(db.definition.fields);
  const option = { id: 'columns', label: 'Columns', choices: DISPLAYS, value: DISPLAYS[0] };
  if (context.option(option) === RAW) return raw;
  const columns = interpretedColumns(raw);
  const ordered = inDisplayOrder(columns);
  const keyCount = ordered.filter(({ field }) => field.isKey).length;
  const shown = ordered.toSpliced(keyCount, 0, ...(await localisedColumns(context, db, columns)));
  // Lookups come last, so that a column's index does not depend on which other tables are here.
  for (const column of ordered) {
    const lookup = await lookupColumn(context, folders, column);
    if (lookup) shown.push(lookup);
  }
  return shown;
}

export async function showDb(
  context: DecodeContext,
  db: Db,
  schemas: FileEntry[],
): Promise<Decoded> {
  const folders = new TableFolders(context, db, schemas);
  const links = new CellLinks(context, folders);
  const columns = (await chooseColumns(context, db, folders)).map((shown) =>
    shown.follow ? shown : links.linked(shown),
  );
  const table: Table = {
    ...tableBasics(context, db),
    columns: columns.map(({ column, follow }) => ({ ...column, links: follow !== undefined })),
    assign(row, texts) {
      const values = db.rows.values(row);
      const assigned = new Map<string, Cell>();
      for (const [index, text] of texts) {
        const { column, cell, assign } = columns[index];
        if (assign) assign(assigned, text, values);
        else if (text !== String(cell(values) ?? ''))
          throw new FormatError(
            `${column.name} is kept in ${column.type === 'lookup' ? 'another table' : 'a .loc file'}; follow the cell and edit it there`,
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
  return {
    version: String(db.version),
    tables: [table],
    check: () => checkTable(context, db, folders),
  };
}

export const decodeDb: Decoder = async (context) => {
  const schemas = await findSchemas(context);
  return showDb(context, await readDb(context, schemas), schemas);
};
