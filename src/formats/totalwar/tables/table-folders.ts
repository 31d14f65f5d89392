import { FormatError } from '../../../binary/format-error';
import { compareOverlay, type FileEntry } from '../../../files/file-entry';
import { filesWhere } from '../../../files/listing';
import { baseName, folderOf } from '../../../files/paths';
import { cachedByFile, cachedByTree } from '../../../files/tree-cache';
import type { DecodeContext } from '../../format';
import { readDb, type Db } from './read-db';
import { readTsvDb } from './read-tsv';

const TABLE_FILE = /(_tables|(^|\/)db\/[^/]+)\/[^/]+$/;

const foldersIn = cachedByTree(async (files) => {
  const folders = new Map<string, FileEntry[]>();
  for (const file of (await filesWhere(files, (path) => TABLE_FILE.test(path))).sort(
    compareOverlay,
  )) {
    const name = baseName(folderOf(file.gamePath))
      .toLowerCase()
      .replace(/_tables$/, '');
    if (!folders.get(name)?.push(file)) folders.set(name, [file]);
  }
  return folders;
});

/** The game's own tables are large and serve many others, so each is indexed once. */
const indicesOf = cachedByFile(() => new WeakMap<object, Map<string, Map<string, number>>>());

/** One file of a table. */
export class TableFile {
  constructor(
    readonly file: FileEntry,
    readonly db: Db,
  ) {}

  columnIndex(name: string): number {
    return this.db.definition.fields.findIndex((field) => field.name === name);
  }

  keyOf(row: number, columns: number[]): string {
    const values = this.db.rows.values(row);
    return columns.map((column) => values[column] ?? '').join('\t');
  }

  /** The first row for each value of these columns. */
  rowsBy(columns: number[]): Map<string, number> {
    const { definition, rows } = this.db;
    const indices = indicesOf(this.file).get(definition) ?? new Map<string, Map<string, number>>();
    indicesOf(this.file).set(definition, indices);
    let index = indices.get(columns.join());
    if (!index) {
      index = new Map();
      for (let row = rows.count - 1; row >= 0; row--) index.set(this.keyOf(row, columns), row);
      indices.set(columns.join(), index);
    }
    return index;
  }
}

/** A table is the rows of all the files in its folder, binary or TSV. */
export class TableFolders {
  constructor(
    private readonly context: DecodeContext,
    private readonly own: Db,
    private readonly schemas: FileEntry[],
  ) {}

  /** A file that cannot be read says so when it is opened or checked itself. */
  private readonly readOther = async (context: DecodeContext): Promise<Db | undefined> => {
    try {
      const { id } = await context.detect(context.file);
      if (id === 'rpfm-tsv') return (await readTsvDb(context, this.schemas)).db;
      return id === 'db' ? await readDb(context, this.schemas) : undefined;
    } catch (error) {
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  };

  /** Those that the game prefers come first. */
  async filesOf(table: string): Promise<FileEntry[]> {
    const folders = await foldersIn(this.context.files);
    return folders.get(table.toLowerCase().replace(/_tables$/, '')) ?? [];
  }

  async read(table: string): Promise<{ parts: TableFile[]; isWhole: boolean }> {
    const { context } = this;
    const files = await this.filesOf(table);
    const parts: TableFile[] = [];
    for (const file of files) {
      const db = file === context.file ? this.own : await context.read(file, this.readOther);
      if (db) parts.push(new TableFile(file, db));
    }
    return { parts, isWhole: parts.length === files.length };
  }
}

/** The row of a table that has `value` in a column. */
export function findRow(parts: TableFile[], column: string, value: string) {
  for (const part of parts) {
    const index = part.columnIndex(column);
    const row = index < 0 ? undefined : part.rowsBy([index]).get(value);
    if (row !== undefined) return { part, row, field: part.db.definition.fields[index] };
  }
  return undefined;
}
