import type { Cell, Column, Table } from '../asset/model/table';
import { fieldsOf, type NodeRef, type Rows, type TreeNode } from '../binary/tree/tree-node';
import { childPath } from '../binary/tree/tree-path';

/** Rows may differ in their fields, so the columns are gathered from this many. */
const SAMPLED_ROWS = 64;
const MAX_COLUMN_DEPTH = 3;

interface Leaf {
  cell: Cell;
  type: string;
  field: string;
  meaning?: string;
}

function cellOf({ value, meaning, rows }: TreeNode): Cell {
  if (value === undefined) return meaning ?? (rows ? `${rows.count} rows` : null);
  const plain = Array.isArray(value) ? value.join(', ') : value;
  return meaning === undefined ? plain : `${plain} (${meaning})`;
}

/** A row's values by column name. A row that is one vector has a column for each component. */
function leavesOf(row: TreeNode): Map<string, Leaf> {
  const leaves = new Map<string, Leaf>();
  const visit = (node: TreeNode, field: string, depth: number) => {
    const fields = depth < MAX_COLUMN_DEPTH ? fieldsOf(node) : [];
    if (fields.length === 0 || node.value !== undefined) {
      leaves.set(field || 'value', {
        cell: cellOf(node),
        type: node.type,
        field,
        meaning: node.meaning,
      });
    }
    fields.forEach((child, index) => visit(child, childPath(node, field, index), depth + 1));
  };
  if (!Array.isArray(row.value) || row.fields) visit(row, '', 0);
  else row.value.forEach((cell, i) => leaves.set(`[${i}]`, { cell, type: row.type, field: '' }));
  return leaves;
}

/** An array of the property tree as a table. */
export function arrayTable(source: NodeRef, rows: Rows): Table {
  const found = new Map<string, Column>();
  for (let index = 0; index < Math.min(rows.count, SAMPLED_ROWS); index++) {
    for (const [name, { type, field }] of leavesOf(rows.at(index))) {
      if (!found.has(name)) found.set(name, { name, type, path: field });
    }
  }
  const columns = [...found.values()];
  return {
    name: source.path,
    columns,
    rowCount: rows.count,
    source,
    assign(index, texts) {
      const { value, fields } = rows.at(index);
      if (Array.isArray(value) && !fields) {
        return new Map([
          ['', value.map((number, column) => texts.get(column) ?? number).join(', ')],
        ]);
      }
      const leaves = leavesOf(rows.at(index));
      return new Map(
        [...texts].map(([column, text]) => {
          const { name, path = '' } = columns[column];
          const meaning = leaves.get(name)?.meaning;
          return [path, meaning === undefined ? text : text.replace(` (${meaning})`, '')];
        }),
      );
    },
    row(index) {
      const leaves = leavesOf(rows.at(index));
      return columns.map(({ name }) => leaves.get(name)?.cell ?? null);
    },
  };
}
