import type { NodeRef } from '../../binary/tree/tree-node';
import { fieldPath } from '../../binary/tree/tree-path';

export type Cell = string | number | boolean | null;

export interface Column {
  name: string;
  type: string;
  /** Part of what identifies a row. */
  key?: boolean;
  description?: string;
  /** The tree path from a row to the cell, if that is not just a field with the column's name. */
  path?: string;
  /** Its cells lead somewhere: see `Table.follow`. */
  links?: boolean;
  /** Its cells are colours, as `#rrggbb`. */
  isColor?: boolean;
  /** Its cells are the paths of sounds among the files, which can be played. */
  isSound?: boolean;
}

export interface TableInfo {
  name: string;
  columns: Column[];
  rowCount: number;
  /** The array in the property tree whose rows are this table's. */
  source?: NodeRef;
  /** Set when rows can be added and removed: the field that counts them, and an empty row's size. */
  rowStorage?: { countPath: string; emptySize: number };
  /** Set when it can be written as the TSV that RPFM imports: see `Table.toRpfmTsv`. */
  hasRpfmForm?: boolean;
}

export interface Table extends TableInfo {
  /** Decodes one row. Tables are long, so rows wait until they are needed. */
  row(index: number): Cell[];
  /**
   * Where columns are not simply fields: the values that a row's fields must take, by their path from
   * the row, for these columns to show this text.
   */
  assign?(row: number, texts: ReadonlyMap<number, string>): Map<string, Cell>;
  /** Where a linking cell leads: a file (with an empty path), or a field of this or another file. */
  follow?(row: number, column: number): Promise<NodeRef | undefined>;
  toRpfmTsv?(): string;
}

/** One of the asset's tables, by index, or an array of its property tree. */
export type TableChoice = number | NodeRef;

export function cellRef(source: NodeRef, row: number, column?: Column): NodeRef {
  return rowFieldRef(source, row, column ? pathInRow(column) : '');
}

export function pathInRow({ path, name }: Column): string {
  return path ?? fieldPath('', name);
}

export function rowFieldRef(source: NodeRef, row: number, inner: string): NodeRef {
  const separator = /^($|\[)/.test(inner) ? '' : '.';
  return { file: source.file, path: `${source.path}[${row}]${separator}${inner}` };
}
