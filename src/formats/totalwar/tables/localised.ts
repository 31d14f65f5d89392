import { cellRef, type Cell } from '../../../asset/model/table';
import { compareOverlay, type FileEntry } from '../../../files/file-entry';
import { filesWhere } from '../../../files/listing';
import type { DecodeContext } from '../../format';
import { formatIdOf } from '../../shared/companions/drop-files';
import type { ShownColumn } from './columns';
import { readLoc } from './loc';
import type { Db } from './read-db';
import { readTsvDb } from './read-tsv';
import type { StoredRows } from './row-layout';

const TEXT_COLUMN = { name: 'text', type: 'StringU16' };

/** The game's own text is large and serves every table, so its index is made once. */
const indices = new WeakMap<FileEntry, Map<Cell, number>>();

function rowsByKey(file: FileEntry, rows: StoredRows): Map<Cell, number> {
  let index = indices.get(file);
  if (!index) {
    index = new Map();
    for (let row = rows.count - 1; row >= 0; row--) index.set(rows.values(row)[0], row);
    indices.set(file, index);
  }
  return index;
}

async function readTsvLoc(context: DecodeContext) {
  return (await readTsvDb(context, [])).db;
}

/** The drop's `.loc` files, those that the game prefers first. */
async function readLocs(context: DecodeContext) {
  const locs: { file: FileEntry; rows: StoredRows }[] = [];
  const files = await filesWhere(
    context.files,
    (path) => /\.loc(\.tsv)?$/.test(path),
    context.file,
  );
  for (const file of files.sort(compareOverlay)) {
    const format = await formatIdOf(context, file);
    const read = format === 'loc' ? readLoc : format === 'rpfm-tsv' ? readTsvLoc : undefined;
    const loc = read && (await context.read(file, read));
    if (loc) locs.push({ file, rows: loc.rows });
  }
  return locs;
}

/** Columns of text whose key is `<table>_<field>_<the row's key>`. None without a `.loc` file. */
export async function localisedColumns(
  context: DecodeContext,
  { name, definition }: Db,
  columns: ShownColumn[],
): Promise<ShownColumn[]> {
  const locs = definition.localised.length > 0 ? await readLocs(context) : [];
  if (locs.length === 0) return [];
  const ordered = definition.localisedKeyOrder.flatMap((index) => columns.at(index) ?? []);
  const marked = ordered.length > 0 ? ordered : columns.filter(({ field }) => field.isKey);
  // Definitions for the oldest games often mark no key.
  const keys = marked.length > 0 ? marked : columns.slice(0, 1);

  return definition.localised.map((field) => {
    const prefix = `${name.replace(/_tables$/, '')}_${field.name}_`;
    function find(values: Cell[]) {
      const key = prefix + keys.map(({ cell }) => cell(values) ?? '').join('');
      for (const { file, rows } of locs) {
        const row = rowsByKey(file, rows).get(key);
        if (row !== undefined) return { file, rows, row };
      }
      return undefined;
    }
    const description = `From the .loc entry ${prefix}<key>`;
    return {
      field,
      column: { name: field.name, type: 'localised text', description, path: '' },
      cell(values) {
        const found = find(values);
        return found ? found.rows.values(found.row)[1] : null;
      },
      follow(values) {
        const found = find(values);
        return Promise.resolve(
          found &&
            cellRef({ file: found.file.path, path: found.rows.path }, found.row, TEXT_COLUMN),
        );
      },
    };
  });
}
