import { withDecimalPoint } from '../../../binary/text/decimal-comma';
import type { TextScanner } from '../../../binary/text/text-scanner';
import { fieldPath } from '../../../binary/tree/tree-path';
import { RowCursor } from './ase-rows';

const NO_CHILDREN: readonly AseNode[] = [];

/** `*KEYWORD values`, perhaps followed by a block. Its text is read when it is asked for. */
export class AseNode {
  kind: 'line' | 'list' | 'block' = 'line';
  children = NO_CHILDREN;
  /** Positions in the text. A block's body lies between its braces. */
  valuesStart = 0;
  valuesEnd = 0;
  bodyStart = 0;
  bodyEnd = 0;
  end = 0;
  private knownPath?: string;
  /** Its number among the siblings that have its keyword, once that is known. */
  private occurrence = 0;

  constructor(
    readonly scanner: TextScanner,
    readonly keyword: string,
    readonly start: number,
    readonly parent?: AseNode,
  ) {}

  /** Its place in the property tree. */
  get path(): string {
    const { parent } = this;
    if (!parent) return '';
    if (this.occurrence === 0) parent.numberChildren();
    return (this.knownPath ??= fieldPath(parent.path, this.keyword, this.occurrence));
  }

  /** A new cursor over the entries of a long list. */
  rows(): RowCursor {
    const end = this.kind === 'list' ? this.bodyEnd : this.bodyStart;
    return new RowCursor(this.scanner.fork(0), this.bodyStart, end);
  }

  values(): string[] {
    const { scanner } = this;
    const values: string[] = [];
    scanner.position = this.valuesStart;
    while (scanner.position < this.valuesEnd) values.push(scanner.token() ?? '');
    return values;
  }

  /** The values as one text. */
  joinedValues(): string {
    return this.values().join(' ');
  }

  child(keyword: string): AseNode | undefined {
    return this.children.find((node) => node.keyword === keyword);
  }

  all(keyword: string): AseNode[] {
    return this.children.filter((node) => node.keyword === keyword);
  }

  text(keyword: string): string {
    return this.child(keyword)?.joinedValues() ?? '';
  }

  numbers(keyword: string, fallback: number[]): number[] {
    const values = this.child(keyword)?.values() ?? [];
    return fallback.map((value, index) => {
      const number =
        index < values.length ? Number.parseFloat(withDecimalPoint(values[index])) : NaN;
      return Number.isFinite(number) ? number : value;
    });
  }

  number(keyword: string, fallback = 0): number {
    return this.numbers(keyword, [fallback])[0];
  }

  private numberChildren(): void {
    const counts = new Map<string, number>();
    for (const child of this.children) {
      child.occurrence = (counts.get(child.keyword) ?? 0) + 1;
      counts.set(child.keyword, child.occurrence);
    }
  }
}
