import { NumberList } from '../../../binary/number-arrays';
import { TextScanner } from '../../../binary/text-scanner';
import type { TreeGroup } from '../../../binary/tree-group';
import type { DecodeContext } from '../../format';
import { LineRows } from '../../shared/line-rows';

/** The entries of a long list, each a keyword and its numbers. Labels such as `A:` are dropped. */
export class NumberRows {
  readonly keywords: string[] = [];
  private readonly starts = new NumberList(Uint32Array);
  private readonly numbers = new NumberList(Float64Array);

  begin(keyword: string): void {
    this.keywords.push(keyword);
    this.starts.push(this.numbers.length);
  }

  push(value: number): void {
    this.numbers.push(value);
  }

  lengthOf(row: number): number {
    const end = row + 1 < this.starts.length ? this.starts.at(row + 1) : this.numbers.length;
    return end - this.starts.at(row);
  }

  /** A number that the row lacks counts as 0. */
  at(row: number, column: number): number {
    return column < this.lengthOf(row) ? this.numbers.at(this.starts.at(row) + column) : 0;
  }
}

/** `*KEYWORD values`, perhaps followed by a block. */
export class AseNode {
  readonly values: string[] = [];
  readonly children: AseNode[] = [];
  rows?: NumberRows;
  path = '';

  constructor(readonly keyword: string) {}

  child(keyword: string): AseNode | undefined {
    return this.children.find((node) => node.keyword === keyword);
  }

  all(keyword: string): AseNode[] {
    return this.children.filter((node) => node.keyword === keyword);
  }

  text(keyword: string): string {
    return this.child(keyword)?.values.join(' ') ?? '';
  }

  numbers(keyword: string, fallback: number[]): number[] {
    const values = this.child(keyword)?.values ?? [];
    return fallback.map((value, index) => {
      const number = Number.parseFloat(values[index]);
      return Number.isFinite(number) ? number : value;
    });
  }

  number(keyword: string, fallback = 0): number {
    return this.numbers(keyword, [fallback])[0];
  }
}

const LONG_LIST = /^(MESH_(\w+LIST|NORMALS)|CONTROL_\w+)$/;
/** These follow a face on its line, and so are part of its row in the tree. */
export const FACE_EXTRAS = ['MESH_SMOOTHING', 'MESH_MTLID'];

const MOST_ROW_KEYWORDS = 4;

function nextMark(scanner: TextScanner): string {
  return scanner.hasToken() ? scanner.text[scanner.position] : '';
}

function readKeyword(scanner: TextScanner): string {
  return (scanner.token() ?? '').slice(1).toUpperCase();
}

/** A list has only a few keywords, so each is matched in place and not copied out again. */
function readRowKeyword(scanner: TextScanner, known: [written: string, keyword: string][]): string {
  for (let i = 0; i < known.length; i++) if (scanner.accept(known[i][0])) return known[i][1];
  const written = scanner.token() ?? '';
  const keyword = written.slice(1).toUpperCase();
  if (known.length < MOST_ROW_KEYWORDS) known.push([written, keyword]);
  return keyword;
}

function readRows(scanner: TextScanner, lines: LineRows): NumberRows {
  const rows = new NumberRows();
  const known: [string, string][] = [];
  for (let mark = nextMark(scanner); mark !== '}'; mark = nextMark(scanner)) {
    if (mark === '') throw scanner.unexpected('"}"');
    if (mark === '*') {
      const keyword = readRowKeyword(scanner, known);
      if (!FACE_EXTRAS.includes(keyword)) lines.add(scanner.tokenStart);
      rows.begin(keyword);
    } else if ((mark >= '0' && mark <= '9') || mark === '-' || mark === '+' || mark === '.') {
      rows.push(scanner.number());
    } else {
      scanner.token();
    }
  }
  return rows;
}

/** Reads the values after a keyword, and returns where the last ends. */
function readValues(scanner: TextScanner, { values }: AseNode): number {
  let end = scanner.position;
  while (!'*{}'.includes(nextMark(scanner))) {
    values.push(scanner.token() ?? '');
    end = scanner.position;
  }
  return end;
}

function shownValue({ values }: AseNode) {
  const numbers = values.map((value) => (value === '' ? NaN : Number(value)));
  if (numbers.length === 0 || numbers.some(Number.isNaN)) return values.join(' ');
  return numbers.length === 1 ? numbers[0] : numbers;
}

function readNode(scanner: TextScanner, tree: TreeGroup): AseNode {
  const start = scanner.position;
  const node = new AseNode(nextMark(scanner) === '*' ? readKeyword(scanner) : '');
  const end = readValues(scanner, node);
  if (!scanner.accept('{')) {
    const link = node.keyword === 'BITMAP' ? { file: node.values.join(' ') } : undefined;
    const shown = { name: node.keyword, type: 'line', value: shownValue(node), link };
    node.path = tree.add({ ...shown, ...scanner.span(start, end) });
  } else if (LONG_LIST.test(node.keyword)) {
    const lines = new LineRows(scanner, tree, node.keyword);
    node.path = lines.path;
    try {
      node.rows = readRows(scanner, lines);
    } finally {
      lines.close();
    }
    scanner.expect('}');
  } else {
    // The tree bounds the depth of this recursion.
    const group = tree.group(node.keyword, 'block');
    node.path = group.path;
    while (!'}'.includes(nextMark(scanner))) node.children.push(readNode(scanner, group));
    scanner.expect('}');
    const { offset, length } = scanner.span(start);
    group.cover(offset, length);
    group.node.meaning = node.text('NODE_NAME') || node.text('MATERIAL_NAME') || undefined;
  }
  return node;
}

export async function parseAse(context: DecodeContext): Promise<AseNode> {
  const scanner = new TextScanner(await context.text(), { punctuation: '{}:,', freeForm: true });
  const root = new AseNode('');
  while (scanner.hasToken()) {
    if (!scanner.accept('}')) root.children.push(readNode(scanner, context.tree));
  }
  return root;
}
