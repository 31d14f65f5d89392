// Format reference: https://github.com/Frodo45127/rpfm
import type { Column, Table } from '../../../asset/model/table';
import type { DecodeContext, Decoder } from '../../format';
import { readSchema, type Schema, type TableVersion } from './schema';

const COLUMNS: Column[] = [
  { name: 'name', type: 'text', key: true },
  { name: 'type', type: 'text', path: 'field_type' },
  { name: 'key', type: 'bool', path: 'is_key' },
  { name: 'default', type: 'text', path: 'default_value' },
  { name: 'refers to', type: 'text', path: 'is_reference', links: true },
  { name: 'description', type: 'text' },
];

function definitionTable(context: DecodeContext, schema: Schema, entry: TableVersion): Table {
  const fields = entry.stored.get('fields');
  return {
    name: `${entry.table}, version ${entry.version}`,
    columns: COLUMNS,
    rowCount: fields.length,
    source: context.ref(fields.path),
    row(index) {
      const { name, type, isKey, defaultValue, reference, description } =
        entry.definition().fields[index];
      const target = reference ? `${reference.table}.${reference.column}` : null;
      return [name, type, isKey, defaultValue, target, description];
    },
    follow(row) {
      const { reference } = entry.definition().fields[row];
      const target = schema.tables.get(`${reference?.table}_tables`.toLowerCase())?.at(0);
      const index = target?.definition().fields.findIndex(({ name }) => name === reference?.column);
      const field = target?.stored.get('fields').at(Math.max(0, index ?? 0));
      return Promise.resolve(field && context.ref(field.path));
    },
  };
}

/** Each version of each table becomes a table of its fields. */
export const decodeSchema: Decoder = async (context) => {
  const schema = await readSchema(context);
  const versions = [...schema.tables.values()].flat();
  return {
    version: String(schema.version),
    tables: versions.map((entry) => definitionTable(context, schema, entry)),
  };
};
