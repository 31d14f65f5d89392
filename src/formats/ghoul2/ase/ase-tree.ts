import { withDecimalPoint } from '../../../binary/text/decimal-comma';
import type { Rows, TreeNode } from '../../../binary/tree/tree-node';
import { describeLine } from '../../shared/text/line-rows';
import type { AseNode } from './ase-node';

function rowStarts(list: AseNode): number[] {
  const starts: number[] = [];
  for (const rows = list.rows(); rows.next();) {
    // These follow a face on its line, and so are part of its row.
    if (!rows.is('MESH_SMOOTHING') && !rows.is('MESH_MTLID')) starts.push(rows.rowStart);
  }
  return starts;
}

function listRows(list: AseNode): Rows {
  let starts: number[] | undefined;
  return {
    ordered: true,
    bulk: true,
    get count() {
      return (starts ??= rowStarts(list)).length;
    },
    at: (index) => describeLine(list.scanner.fork((starts ??= rowStarts(list))[index]), index),
  };
}

function shownValue(values: string[]) {
  const numbers = values.map((value) => (value === '' ? NaN : Number(withDecimalPoint(value))));
  if (numbers.length === 0 || numbers.some(Number.isNaN)) return values.join(' ');
  return numbers.length === 1 ? numbers[0] : numbers;
}

/** A node of the property tree. What lies below it is described when someone looks. */
export function describeNode(node: AseNode): TreeNode {
  const { keyword: name, kind } = node;
  const { offset, length } = node.scanner.span(node.start, node.end);
  if (kind === 'list') return { name, type: 'line[]', offset, length, rows: listRows(node) };
  if (kind === 'block') {
    const meaning = node.text('NODE_NAME') || node.text('MATERIAL_NAME') || undefined;
    const fields = () => node.children.map(describeNode);
    return { name, type: 'block', offset, length, meaning, fields };
  }
  const values = node.values();
  const link = name === 'BITMAP' ? { file: node.joinedValues() } : undefined;
  return { name, type: 'line', offset, length, value: shownValue(values), link };
}
