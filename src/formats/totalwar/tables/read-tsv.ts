// Format reference: https://github.com/Frodo45127/rpfm
import { FormatError } from '../../../binary/format-error';
import type { FileEntry } from '../../../files/file-entry';
import type { DecodeContext } from '../../format';
import { listFound } from '../../shared/companions/drop-files';
import { splitRows, TextGrid, type TextRow } from '../../shared/text/delimited';
import { TextPlaces } from '../../shared/text/text-places';
import { TSV_HEADER } from '../detect';
import type { Definition } from '../schemas/definition';
import { findPatches } from '../schemas/patches';
import { readSchema } from '../schemas/schema';
import { LOC_DEFINITION, LOC_TABLE } from './loc';
import type { Db } from './read-db';
import { fieldReaders } from './tsv-columns';

const headerOf = ({ cells }: TextRow) => TSV_HEADER.exec(cells[0]);

async function readGrid(context: DecodeContext) {
  const source = await context.text();
  // RPFM quotes nothing, but a spreadsheet that saves the file may quote even the header line.
  const hasQuotes = /^"#\w/m.test(source.text.slice(0, 65_536));
  const dialect = { delimiter: '\t', hasQuotes };
  const rows = splitRows(source.text, dialect);
  const at = rows.slice(0, 2).findIndex(headerOf);
  const header = at < 0 ? null : headerOf(rows[at]);
  if (!header || rows.length < 2) {
    throw new FormatError('expected headings, and a line such as #table;version;path', { line: 1 });
  }
  const [, name, version] = header;
  const { cells, start, end } = rows[at];
  const span = new TextPlaces(source).span(start, end);
  context.tree.add({ name: 'header', type: 'text', value: cells[0], ...span });
  const grid = new TextGrid(context, source, dialect, rows[1 - at], rows.slice(2));
  return { source, grid, name, version: Number(version) };
}

/** Gives the rows as the binary form would, if the definition has all of the file's columns. */
function typedRows(grid: TextGrid, { fields }: Definition): Db['rows'] | undefined {
  // A stray tab adds a column that has no heading. It is reported, and does not spoil the fit.
  const width = grid.headings.findLastIndex((heading) => !/^column \d+$/.test(heading)) + 1;
  const readers = fieldReaders(fields, grid.headings.slice(0, width));
  if (!readers) return undefined;
  // A column of numbers that holds only words was written with a schema that names its values.
  const isNamed = readers.map(
    ({ columns: [column] }, index) =>
      /^I\d\d$/.test(fields[index].type) &&
      grid.rows.every(({ cells }) => /^[a-z_]+$/i.test(cells[column] ?? '')),
  );
  return {
    count: grid.rows.length,
    path: grid.path,
    lineOf: (row) => grid.lineOf(row),
    values(row) {
      const { cells } = grid.rows[row];
      return readers.map((reader, index) => {
        const value = reader.read(cells);
        if (value !== undefined) return value;
        // Text that is not of its type stays in sight, except where it would be taken apart.
        const isPacked = fields[index].bits > 1 || fields[index].colorGroup !== undefined;
        return isPacked ? 0 : (cells.at(reader.columns[0]) ?? '');
      });
    },
    faultOf(row) {
      const { cells } = grid.rows[row];
      const extra = cells.slice(width).find((cell) => cell.trim() !== '');
      if (extra) return `the row has more cells than the ${width} headings, such as "${extra}"`;
      const index = readers.findIndex(
        (reader, i) => !isNamed[i] && reader.read(cells) === undefined,
      );
      if (index < 0) return undefined;
      const text = readers[index].columns.map((column) => cells.at(column)).join(', ');
      return `expected ${fields[index].type} in the column ${fields[index].name}, found "${text}"`;
    },
  };
}

/** Reads RPFM's TSV. `db` is there if a schema describes its columns. */
export async function readTsvDb(context: DecodeContext, schemas: FileEntry[]) {
  const read = await readGrid(context);
  const { grid, name, version } = read;
  let db: Db | undefined;
  if (name.startsWith(LOC_TABLE)) {
    const rows = typedRows(grid, LOC_DEFINITION);
    db = rows && { name: LOC_TABLE, version, definition: LOC_DEFINITION, rows };
    return { ...read, db };
  }
  for (const schema of schemas) {
    const versions = (await context.read(schema, readSchema))?.tables.get(name.toLowerCase()) ?? [];
    for (const entry of versions.filter((other) => other.version === version)) {
      const definition = entry.definition(await findPatches(context, schema, entry.table));
      const rows = typedRows(grid, definition);
      if (!rows) continue;
      listFound(context, schema, 'schema');
      const source = { file: schema, versions: versions.map((other) => other.version) };
      db = { name: entry.table, version, definition, rows, schema: source };
      return { ...read, db };
    }
  }
  return { ...read, db };
}
