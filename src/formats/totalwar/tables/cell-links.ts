import { cellRef, type Cell } from '../../../asset/model/table';
import type { NodeRef } from '../../../binary/tree/tree-node';
import { compareOverlay, type FileEntry } from '../../../files/file-entry';
import { filesWhere } from '../../../files/listing';
import { lookUp } from '../../../files/lookup';
import { baseName, folderOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import type { SchemaField } from '../schemas/definition';
import type { ShownColumn } from './columns';
import { readDb, type Db } from './read-db';

/** Finds what the cells of one table refer to. Other tables are read when a cell is followed. */
export class CellLinks {
  constructor(
    private readonly context: DecodeContext,
    private readonly own: Db,
    private readonly schemas: FileEntry[],
  ) {}

  /** The column, leading somewhere if its field does. */
  linked(shown: ShownColumn): ShownColumn {
    const { reference, filePatterns } = shown.field;
    if (!reference && !filePatterns) return shown;
    const follow = async (values: Cell[]) => {
      const value = String(shown.cell(values) ?? '');
      const row = reference && (await this.findRow(reference, value));
      return row ?? (filePatterns && this.findFile(filePatterns, value));
    };
    return { ...shown, follow };
  }

  private readonly readOther = (context: DecodeContext) => readDb(context, this.schemas);

  /** A table is the rows of all the files in its folder. */
  private async findRow({ table, column }: NonNullable<SchemaField['reference']>, value: string) {
    const { context } = this;
    const folders = [table, `${table}_tables`].map((name) => name.toLowerCase());
    const files = await filesWhere(context.files, (path) =>
      folders.includes(baseName(folderOf(path))),
    );
    for (const file of files.sort(compareOverlay)) {
      const db = file === context.file ? this.own : await context.read(file, this.readOther);
      const index = db?.definition.fields.findIndex(({ name }) => name === column) ?? -1;
      if (!db || index < 0) continue;
      for (let row = 0; row < db.rows.count; row++) {
        if (String(db.rows.values(row)[index]) !== value) continue;
        return cellRef({ file: file.path, path: db.rows.path }, row, db.definition.fields[index]);
      }
    }
    return undefined;
  }

  private async findFile(patterns: string[], value: string): Promise<NodeRef | undefined> {
    const paths = patterns.map((pattern) =>
      pattern.includes('%') ? pattern.split('%').join(value) : `${pattern}/${value}`,
    );
    const { files, file: from } = this.context;
    const { file } = await lookUp(files, from, { paths: [...paths, value], byName: true });
    return file && { file: file.path, path: '' };
  }
}
