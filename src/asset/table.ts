import type { NodeRef } from '../binary/tree-node';

export type Cell = string | number | boolean | null;

export interface Column {
  name: string;
  type: string;
  /** Part of what identifies a row. */
  key?: boolean;
  description?: string;
  /** The field of the row's tree node that holds the cell, if it is not the column's name. */
  field?: string;
}

export interface TableInfo {
  name: string;
  columns: Column[];
  rowCount: number;
  /** The array in the property tree whose rows are this table's. */
  source?: NodeRef;
}

export interface Table extends TableInfo {
  /** Decodes one row. Tables are long, so rows wait until they are needed. */
  row(index: number): Cell[];
}
