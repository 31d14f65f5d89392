import { NumberList } from '../../../binary/struct/number-arrays';
import { withDecimalPoint } from '../../../binary/text/decimal-comma';
import type { TextScanner } from '../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { Rows, TreeNode } from '../../../binary/tree/tree-node';

/** The node of a row such as `keyword 1 2 3`, which begins at the scanner's position. */
export function describeLine(line: TextScanner, index: number): TreeNode {
  const start = line.position;
  const first = line.token() ?? '';
  // Some formats' lines are only values.
  const hasKeyword = /^\*?[a-z]/i.test(first) && line.hasToken(false);
  const words = hasKeyword ? [] : [first];
  let end = line.position;
  for (let word = line.token(false); word !== undefined; word = line.token(false)) {
    if (word !== '(' && word !== ')') words.push(word);
    end = line.position;
  }
  const numbers = words.map((word) => Number(withDecimalPoint(word)));
  const value = numbers.some(Number.isNaN) ? words.join(' ') : numbers;
  return {
    name: String(index),
    type: hasKeyword ? first : 'line',
    value,
    ...line.span(start, end),
  };
}

/**
 * An array in the tree of a text format whose rows are lines like `keyword 1 2 3`. Only each line's
 * position is kept; it is scanned again when someone looks.
 */
export class LineRows {
  private readonly starts = new NumberList(Uint32Array);
  private readonly group: TreeGroup;
  private readonly rows: Rows;

  constructor(
    private readonly scanner: TextScanner,
    parent: TreeGroup,
    name: string,
    bulk = true,
  ) {
    const at = (index: number) => describeLine(scanner.fork(this.starts.at(index)), index);
    this.rows = { count: 0, ordered: true, bulk, at };
    this.group = parent.list(name, 'line[]');
    this.group.node.rows = this.rows;
  }

  get count(): number {
    return this.starts.length;
  }

  get path(): string {
    return this.group.path;
  }

  /** Adds the line whose keyword begins at `start`. */
  add(start: number): void {
    this.starts.push(start);
    this.rows.count++;
  }

  /** Sets the array's bytes. Call it when reading ends, whether or not that is at a fault. */
  close(): void {
    if (this.count === 0) return;
    const end = this.scanner.lineEnd(this.starts.at(this.count - 1));
    const { offset, length } = this.scanner.span(this.starts.at(0), end);
    this.group.cover(offset, length);
  }
}
