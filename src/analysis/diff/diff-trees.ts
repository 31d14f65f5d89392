import { MAX_NESTING } from '../../binary/limits';
import {
  childAt,
  childCount,
  fieldsOf,
  type Rows,
  type TreeNode,
} from '../../binary/tree/tree-node';
import { childPath } from '../../binary/tree/tree-path';
import { counted, formatCount } from '../../display/wording';
import { countUnequal } from './diff-bytes';
import { bulkSummary, type Difference, type DiffLog } from './difference';
import { pairByContent, pairByKey, pairByName, pairRest, type Pair } from './pairing';

const MAX_VALUE_LENGTH = 200;
/** Rows without names are told apart by their values down to this depth. */
const SIGNATURE_DEPTH = 2;

/** A node with its place. `bytes` are those in which its offset counts, if they are at hand. */
export interface TreeSide {
  file: string;
  node: TreeNode;
  path: string;
  bytes?: Uint8Array;
}

function childOf({ file, node, path, bytes }: TreeSide, index: number): TreeSide {
  const inner = node.unpacked?.() ?? bytes;
  return { file, node: childAt(node, index), path: childPath(node, path, index), bytes: inner };
}

function bytesOf({ node: { offset, length }, bytes }: TreeSide): Uint8Array | undefined {
  return offset === undefined || !length ? undefined : bytes?.subarray(offset, offset + length);
}

function describe({ value, meaning, rows, type }: TreeNode): string {
  if (value === undefined) return meaning ?? (rows ? counted(rows.count, 'row') : type);
  const text = Array.isArray(value) ? value.join(', ') : String(value);
  const shown = text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
  if (typeof value === 'string') return `"${shown}"`;
  return meaning === undefined ? shown : `${shown} (${meaning})`;
}

/** A record's own name, wherever its format keeps that. */
function nameOf(row: TreeNode): string | undefined {
  if (!row.fields) return undefined;
  if (row.meaning) return row.meaning;
  const { value, meaning } = fieldsOf(row).find(({ name }) => /^name$/i.test(name)) ?? {};
  return typeof value === 'string' ? value : meaning;
}

function signatureOf(node: TreeNode, depth = SIGNATURE_DEPTH): string {
  const inner = depth > 0 ? fieldsOf(node).map((field) => signatureOf(field, depth - 1)) : [];
  return [describe(node), ...inner].join();
}

function pairRows(a: Rows, b: Rows): Pair[] {
  const both = <T>(read: (row: TreeNode) => T) =>
    [a, b].map((rows) => Array.from({ length: rows.count }, (_, index) => read(rows.at(index))));
  const [namesA, namesB] = both((row) => nameOf(row) ?? '');
  if (namesA.some(Boolean) && namesB.some(Boolean)) {
    // A record that keeps its place under another name has been renamed.
    return pairRest(pairByKey(namesA, namesB), String, String);
  }
  const [contentA, contentB] = both((row) => (a.count === b.count ? '' : signatureOf(row)));
  return pairByContent(contentA, contentB);
}

/** The largest change of a number below two bulk rows, or -1 if they agree. */
function largestChange(a: TreeNode, b: TreeNode, log: DiffLog): number {
  let largest = -1;
  if (!log.valuesAgree(a.value, b.value, a.type)) {
    const [before, after] = [[a.value].flat(), [b.value].flat()];
    largest = before.reduce<number>(
      (max, value, i) => Math.max(max, Math.abs(Number(value) - Number(after[i])) || 0),
      0,
    );
  }
  const count = Math.min(childCount(a), childCount(b));
  if (childCount(a) !== childCount(b)) largest = Math.max(largest, 0);
  for (let i = 0; i < count; i++) {
    largest = Math.max(largest, largestChange(childAt(a, i), childAt(b, i), log));
  }
  return largest;
}

class TreeDiff {
  constructor(
    private readonly log: DiffLog,
    private readonly skipped: ReadonlySet<string>,
  ) {}

  compare(a: TreeSide, b: TreeSide, subject: string, depth: number): void {
    if (this.skipped.has(a.path) || depth > MAX_NESTING) return;
    const changed = (change: Partial<Difference>) =>
      this.log.add({
        kind: 'changed',
        section: 'fields',
        subject,
        a: siteOf(a),
        b: siteOf(b),
        ...change,
      });
    const [first, second] = [a.node, b.node];
    const isLeaf = (node: TreeNode) => !node.rows && !node.fields;

    if (
      isLeaf(first) &&
      isLeaf(second) &&
      first.value === undefined &&
      second.value === undefined
    ) {
      const summary = this.rawChange(a, b);
      if (summary) changed({ summary });
    } else if (!this.valuesAgree(first, second) || !first.rows !== !second.rows) {
      changed({ before: describe(first), after: describe(second) });
    }

    if (first.rows && second.rows && (first.rows.bulk || second.rows.bulk)) {
      const summary = this.bulkChange(a, b, first.rows, second.rows);
      if (summary) changed({ summary });
    } else if (first.rows && second.rows) {
      this.compareChildren(a, b, pairRows(first.rows, second.rows), subject, depth);
    } else if (!first.rows && !second.rows) {
      this.compareChildren(a, b, pairByName(fieldsOf(first), fieldsOf(second)), subject, depth);
    }
  }

  /** Equal offsets into a string table can name different strings, so the meanings are compared. */
  private valuesAgree(a: TreeNode, b: TreeNode): boolean {
    const meansAnother = a.value !== undefined && a.value === b.value && a.meaning !== b.meaning;
    return !meansAnother && this.log.valuesAgree(a.value, b.value, a.type);
  }

  private compareChildren(a: TreeSide, b: TreeSide, pairs: Pair[], subject: string, depth: number) {
    const { log } = this;
    const subjectOf = (parent: TreeSide, child: TreeSide) => {
      const name = parent.node.rows && nameOf(child.node);
      const step = name ? `[${JSON.stringify(name)}]` : child.path.slice(parent.path.length);
      return subject + step;
    };
    for (const [indexA, indexB] of pairs) {
      const before = indexA < 0 ? undefined : childOf(a, indexA);
      const after = indexB < 0 ? undefined : childOf(b, indexB);
      if (before && after) {
        log.hasTolerated ||= indexA !== indexB;
        this.compare(before, after, subjectOf(a, before), depth + 1);
      } else if (before) {
        log.addSingle(true, 'fields', subjectOf(a, before), describe(before.node), siteOf(before));
      } else if (after) {
        log.addSingle(false, 'fields', subjectOf(b, after), describe(after.node), siteOf(after));
      }
    }
  }

  /** For a node that shows only a preview of its bytes. */
  private rawChange(a: TreeSide, b: TreeSide): string | undefined {
    const [before, after] = [bytesOf(a), bytesOf(b)];
    if (!before || !after) {
      const [was, is] = [describe(a.node), describe(b.node)];
      return was === is ? undefined : `${was} → ${is}`;
    }
    if (before.length !== after.length) {
      return `${formatCount(before.length)} → ${counted(after.length, 'byte')}`;
    }
    const { count } = countUnequal(before, after);
    return count > 0 ? bulkSummary(count, before.length, 'byte', 'changed') : undefined;
  }

  private bulkChange(a: TreeSide, b: TreeSide, before: Rows, after: Rows): string | undefined {
    if (before.count !== after.count) {
      return `${formatCount(before.count)} → ${counted(after.count, 'row')}`;
    }
    const isComparable = before.stride !== undefined && bytesOf(a) && bytesOf(b);
    if (isComparable && !this.rawChange(a, b)) return undefined;
    let [changed, max] = [0, 0];
    for (let row = 0; row < before.count; row++) {
      const change = largestChange(before.at(row), after.at(row), this.log);
      if (change >= 0) changed++;
      max = Math.max(max, change);
    }
    return changed > 0 ? bulkSummary(changed, before.count, 'row', 'changed', max) : undefined;
  }
}

function siteOf({ file, path }: TreeSide) {
  return { file, field: path };
}

/** Compares two property trees, but not below the `skipped` paths of the first. */
export function diffTrees(a: TreeSide, b: TreeSide, log: DiffLog, skipped = new Set<string>()) {
  new TreeDiff(log, skipped).compare(a, b, '', 0);
}
