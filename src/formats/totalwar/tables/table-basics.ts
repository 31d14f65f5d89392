import type { Table } from '../../../asset/model/table';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import type { Db } from './read-db';
import { writeTsv } from './tsv-columns';

/** Where the file lies in a pack, or would if it is loose. */
function packedPath({ file }: DecodeContext, { name, schema }: Db): string {
  const fileName = baseName(file.path).replace(/\.tsv$/i, '');
  if (schema) return `db/${name}/${fileName}`;
  return `${/(?:^|\/)(text\/(?:.*\/)?)/i.exec(file.gamePath)?.[1] ?? 'text/db/'}${fileName}`;
}

/** What the tables of `db` and `.loc` files have in common, whether binary or TSV. */
export function tableBasics(context: DecodeContext, db: Db) {
  const { name, version, definition, rows } = db;
  const { count: rowCount, emptySize, values } = rows;
  const content = { name, version, fields: definition.fields, rowCount, values };
  return {
    name,
    rowCount,
    source: context.ref(rows.path),
    rowStorage: emptySize === undefined ? undefined : { countPath: 'header.rowCount', emptySize },
    hasRpfmForm: true,
    toRpfmTsv: () => writeTsv({ ...content, path: packedPath(context, db) }),
  } satisfies Partial<Table>;
}
