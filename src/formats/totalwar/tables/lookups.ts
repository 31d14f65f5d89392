import type { Cell } from '../../../asset/model/table';
import type { DecodeContext } from '../../format';
import { interpretedColumns, rawColumns, type ShownColumn } from './columns';
import { localisedColumns } from './localised';
import { findRow, type TableFile, type TableFolders } from './table-folders';

/** The columns of a file that a lookup names: stored ones, or those whose text is in `.loc` files. */
async function namedColumns(context: DecodeContext, { db }: TableFile, names: string[]) {
  const columns = interpretedColumns(rawColumns(db.definition.fields));
  const isLocalised = db.definition.localised.some(({ name }) => names.includes(name));
  const all = isLocalised
    ? [...columns, ...(await localisedColumns(context, db, columns))]
    : columns;
  return names.flatMap((name) => all.find(({ column }) => column.name === name) ?? []);
}

/**
 * A schema's `lookup` names the columns that say in words what a reference means. They become one
 * further column, if the drop has the table that it refers to.
 */
export async function lookupColumn(
  context: DecodeContext,
  folders: TableFolders,
  { column, field, cell }: ShownColumn,
): Promise<ShownColumn | undefined> {
  const { reference, lookups } = field;
  const names = lookups.filter((name) => name !== reference?.column);
  if (!reference || names.length === 0) return undefined;
  const { parts } = await folders.read(reference.table);
  const wanted = new Map<TableFile, ShownColumn[]>();
  for (const part of parts) wanted.set(part, await namedColumns(context, part, names));
  if ([...wanted.values()].every(({ length }) => length === 0)) return undefined;
  return {
    field: { ...field, reference: undefined, filePatterns: undefined },
    column: {
      name: `${column.name} → ${names.join(', ')}`,
      type: 'lookup',
      description: `From the row of ${reference.table} that ${column.name} refers to`,
      path: '',
    },
    cell(values): Cell {
      const found = findRow(parts, reference.column, String(cell(values) ?? ''));
      if (!found) return null;
      const row = found.part.db.rows.values(found.row);
      const cells = wanted.get(found.part)?.map((other) => other.cell(row) ?? '');
      return cells?.filter((text) => text !== '').join(', ') ?? null;
    },
  };
}
