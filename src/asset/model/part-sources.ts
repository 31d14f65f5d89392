import type { NodeRef } from '../../binary/tree/tree-node';
import type { RowSource } from './model';

const FRAME = '{frame}';

/** Whether `field` is the node at `outer` or lies below it. */
export function isWithin(field: NodeRef, outer: NodeRef): boolean {
  if (field.file !== outer.file || !field.path.startsWith(outer.path)) return false;
  return outer.path === '' || /^($|[.[])/.test(field.path.slice(outer.path.length));
}

/** The record of a vertex or triangle, in the vertex frame on show. */
export function recordOf({ array, first = 0, rows }: RowSource, element: number, frame = 0) {
  const path = array.path.replace(FRAME, String(frame));
  return { file: array.file, path: `${path}[${rows?.[element] ?? first + element}]` };
}

/** The row of the array in which `field` lies, or -1. */
export function rowAround(field: NodeRef, array: NodeRef): number {
  if (field.file !== array.file) return -1;
  let rest = field.path;
  for (const [index, piece] of array.path.split(FRAME).entries()) {
    if (index > 0) rest = rest.replace(/^\d+/, '');
    if (!rest.startsWith(piece)) return -1;
    rest = rest.slice(piece.length);
  }
  return Number(/^\[(\d+)\]/.exec(rest)?.[1] ?? -1);
}

/** Which of `count` vertices or triangles has its record around `field`, or -1. */
export function elementAround(field: NodeRef, source: RowSource | undefined, count: number) {
  const row = source ? rowAround(field, source.array) : -1;
  if (!source || row < 0) return -1;
  const element = source.rows ? source.rows.indexOf(row) : row - (source.first ?? 0);
  return element >= 0 && element < count ? element : -1;
}
