import { fieldsOf, type FieldValue, type Rows, type TreeNode } from './tree-node';

export type Json = null | FieldValue | Json[] | { [key: string]: Json };

const SHORTENED_ROWS = 4;

function valueToJson(value: FieldValue): Json {
  if (Array.isArray(value)) return value.map(valueToJson);
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

function rowsToJson(rows: Rows, full: boolean): Json {
  const shown = rows.bulk && !full ? Math.min(rows.count, SHORTENED_ROWS) : rows.count;
  const first = Array.from({ length: shown }, (_, i) => treeToJson(rows.at(i), full));
  return shown === rows.count ? first : { count: rows.count, first };
}

function fieldsToJson(fields: TreeNode[], full: boolean): Json {
  // Without a prototype, a field named `__proto__` is a key like any other.
  const record = Object.create(null) as Record<string, Json>;
  const counts = new Map<string, number>();
  for (const field of fields) {
    const occurrence = (counts.get(field.name) ?? 0) + 1;
    counts.set(field.name, occurrence);
    record[occurrence > 1 ? `${field.name}#${occurrence}` : field.name] = treeToJson(field, full);
  }
  return record;
}

/**
 * A subtree as JSON. A value with a meaning becomes `{ value, meaning }`. Unless `full`, a bulk
 * array becomes `{ count, first }`.
 */
export function treeToJson(node: TreeNode, full: boolean): Json {
  const { value, meaning } = node;
  if (node.rows || node.fields) {
    const children = node.rows ? rowsToJson(node.rows, full) : fieldsToJson(fieldsOf(node), full);
    return value === undefined ? children : { value: valueToJson(value), children };
  }
  if (value === undefined) return meaning ?? null;
  return meaning === undefined ? valueToJson(value) : { value: valueToJson(value), meaning };
}
