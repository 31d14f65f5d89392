import type { Table } from '../../../asset/model/table';
import type { Decoded } from '../../format';
import type { Depot } from '../depot';
import type { Property } from '../property';
import { namedResource } from './written-path';

function compiledOrPlain(array: Property, compiled: string, plain: string): Property {
  return array.get(array.get(compiled).items().length > 0 ? compiled : plain);
}

/** A `C2dArray`: the game's form of a CSV file. A factory's columns are name, path and preload. */
export function readStringArray(array: Property) {
  const headings = compiledOrPlain(array, 'compiledHeaders', 'headers').items();
  const data = compiledOrPlain(array, 'compiledData', 'data');
  return {
    headings: headings.map((heading) => heading.text()),
    data,
    rows: data.items().map((row) => row.items()),
  };
}

export async function openStringArray(array: Property, depot: Depot): Promise<Decoded> {
  const { headings, data, rows } = readStringArray(array);
  const pathColumn = headings.indexOf('path');
  const fileOf = async (row: number) => {
    const cell = pathColumn < 0 ? undefined : rows[row].at(pathColumn);
    return cell && depot.find(namedResource(cell));
  };
  for (const row of rows.keys()) await fileOf(row);
  const table: Table = {
    name: pathColumn < 0 ? 'Rows' : 'Factory',
    columns: headings.map((name, index) => ({
      name,
      type: 'String',
      path: `[${index}]`,
      key: name === 'name',
      links: index === pathColumn,
    })),
    rowCount: rows.length,
    source: data.ref,
    row: (row) => headings.map((_, column) => rows[row].at(column)?.text() ?? ''),
    async follow(row) {
      const file = await fileOf(row);
      return file && { file: file.path, path: '' };
    },
  };
  return { tables: [table] };
}

/** The on-screen strings of a `JsonResource`, which may hold other things instead. */
export function stringEntries(resource: Property): Property | undefined {
  const content = resource.get('root');
  const holdsStrings = content.type === 'localizationPersistenceOnScreenEntries';
  return holdsStrings ? content.get('entries') : undefined;
}

const STRING_FIELDS = ['primaryKey', 'secondaryKey', 'femaleVariant', 'maleVariant'];

export function openStrings(resource: Property): Decoded {
  const list = stringEntries(resource);
  if (!list) return {};
  const entries = list.items();
  const table: Table = {
    name: 'On-screen strings',
    columns: STRING_FIELDS.map((name) => ({ name, type: 'String', key: name.endsWith('Key') })),
    rowCount: entries.length,
    source: list.ref,
    row: (row) => STRING_FIELDS.map((name) => entries[row].get(name).text()),
  };
  return { tables: [table] };
}
