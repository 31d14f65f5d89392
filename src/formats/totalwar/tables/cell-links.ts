import { cellRef, type Cell } from '../../../asset/model/table';
import type { NodeRef } from '../../../binary/tree/tree-node';
import { lookUp } from '../../../files/lookup';
import type { DecodeContext } from '../../format';
import type { SchemaField } from '../schemas/definition';
import type { ShownColumn } from './columns';
import { findRow, type TableFolders } from './table-folders';

/** The paths that a cell which names a file may stand for. */
export function pathsOf(patterns: string[], value: string): string[] {
  const paths = patterns
    .filter(Boolean)
    .map((pattern) =>
      pattern.includes('%') ? pattern.split('%').join(value) : `${pattern}/${value}`,
    );
  return [...paths, value];
}

/** Finds what the cells of one table refer to. Other tables are read when a cell is followed. */
export class CellLinks {
  constructor(
    private readonly context: DecodeContext,
    private readonly folders: TableFolders,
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

  private async findRow({ table, column }: NonNullable<SchemaField['reference']>, value: string) {
    const found = findRow((await this.folders.read(table)).parts, column, value);
    const source = found && { file: found.part.file.path, path: found.part.db.rows.path };
    return source && cellRef(source, found.row, found.field);
  }

  private async findFile(patterns: string[], value: string): Promise<NodeRef | undefined> {
    const { files, file: from } = this.context;
    const { file } = await lookUp(files, from, { paths: pathsOf(patterns, value), byName: true });
    return file && { file: file.path, path: '' };
  }
}
