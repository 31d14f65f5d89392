import { childAt, childCount, type TreeNode } from './tree-node';
import { childPath } from './tree-path';

export interface Span {
  offset: number;
  length: number;
}

export interface FieldSpan extends Span {
  path: string;
  fault?: boolean;
}

function endOf(node: TreeNode): number {
  return (node.offset ?? 0) + (node.length ?? 0);
}

/** The first child that can reach `start`. */
function firstChildFrom(node: TreeNode, start: number): number {
  const { rows } = node;
  if (rows?.stride) return Math.max(0, Math.floor((start - (node.offset ?? 0)) / rows.stride));
  if (!rows?.ordered) return 0;
  let [low, high] = [0, rows.count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (endOf(rows.at(middle)) <= start) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The innermost fields that touch the bytes from `start` to `end`. `root` is a file's root or a node
 * of packed data, and the offsets count in its bytes.
 */
export function fieldsInRange(root: TreeNode, rootPath: string, start: number, end: number) {
  const spans: FieldSpan[] = [];
  const visitChildren = (node: TreeNode, path: string) => {
    const isSorted = node.rows?.stride !== undefined || node.rows?.ordered;
    const count = childCount(node);
    for (let index = firstChildFrom(node, start); index < count; index++) {
      const child = childAt(node, index);
      const { offset, length = 0, fault } = child;
      if (offset === undefined) continue;
      if (offset >= end && isSorted) break;
      if (offset >= end || offset + length <= start) continue;
      const inner = childPath(node, path, index);
      const isLeaf = child.unpacked !== undefined || childCount(child) === 0;
      if (isLeaf || child.value !== undefined) spans.push({ offset, length, fault, path: inner });
      if (!isLeaf) visitChildren(child, inner);
    }
  };
  visitChildren(root, rootPath);
  return spans;
}

/** The smallest field that holds the byte. */
export function fieldAtOffset(root: TreeNode, rootPath: string, offset: number) {
  return fieldsInRange(root, rootPath, offset, offset + 1)
    .sort((a, b) => b.length - a.length)
    .at(-1);
}

/** The bytes that a node's fields really hold, in order. Its own span may have others between. */
export function coveredSpans(node: TreeNode): Span[] {
  const pieces: Span[] = [];
  const visit = (current: TreeNode) => {
    const { rows, fields, offset, length = 0, unpacked } = current;
    if (offset === undefined || length === 0) return;
    const hasGaps = rows
      ? !rows.stride && !rows.ordered
      : Array.isArray(fields) && fields.length > 0;
    if (unpacked || !hasGaps) pieces.push({ offset, length });
    else for (let i = 0; i < childCount(current); i++) visit(childAt(current, i));
  };
  visit(node);
  return mergeSpans(pieces);
}

function mergeSpans(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const { offset, length } of spans.toSorted((a, b) => a.offset - b.offset)) {
    const last = merged.at(-1);
    if (!last || offset > last.offset + last.length) merged.push({ offset, length });
    else last.length = Math.max(last.length, offset + length - last.offset);
  }
  return merged;
}

/** The parts of `size` bytes that none of the spans covers. */
export function gapsBetween(spans: Span[], size: number): Span[] {
  const gaps: Span[] = [];
  let reached = 0;
  for (const { offset, length } of [...mergeSpans(spans), { offset: size, length: 0 }]) {
    if (offset > reached) gaps.push({ offset: reached, length: offset - reached });
    reached = Math.max(reached, offset + length);
  }
  return gaps;
}
