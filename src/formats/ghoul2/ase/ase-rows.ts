import type { TextScanner } from '../../../binary/text/text-scanner';

const STAR = 42;
/** In `0: A: 1` and `1,3`, these only separate. */
const SEPARATORS = new Set([':', ',']);
const CORNER_LABEL = /[ABC]{1,2}\s*:/iy;

/**
 * Goes through a long list, whose entries are each a keyword and its numbers. Nothing is copied,
 * and what nobody asks for is passed over.
 */
export class RowCursor {
  /** Where the current row's keyword begins, at its star. */
  rowStart = 0;
  private keyword = '';
  /** A search in the whole text would run on beyond the list. */
  private readonly body: string;

  constructor(
    private readonly scanner: TextScanner,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.body = scanner.text.slice(start, end);
    scanner.position = start;
  }

  count(): number {
    const { body } = this;
    let count = 0;
    for (let at = body.indexOf('*'); at >= 0; at = body.indexOf('*', at + 1)) count++;
    return count;
  }

  /** Moves to the next row, if there is one. */
  next(): boolean {
    const { scanner } = this;
    const found = this.body.indexOf('*', scanner.position - this.start);
    if (found < 0) return false;
    this.rowStart = scanner.position = this.start + found;
    this.keyword = (scanner.token() ?? '').slice(1).toUpperCase();
    return true;
  }

  /** Moves to the last row, if there is one. */
  last(): boolean {
    this.scanner.position = this.start + Math.max(0, this.body.lastIndexOf('*'));
    return this.next();
  }

  is(keyword: string): boolean {
    return this.keyword === keyword;
  }

  /** Whether the row has a further value. Labels such as `A:` are passed over. */
  hasNumber(): boolean {
    const { scanner } = this;
    while (scanner.hasToken() && scanner.position < this.end) {
      CORNER_LABEL.lastIndex = scanner.position;
      if (SEPARATORS.has(scanner.text[scanner.position])) scanner.position++;
      else if (CORNER_LABEL.test(scanner.text)) scanner.position = CORNER_LABEL.lastIndex;
      else return scanner.codeAt(scanner.position) !== STAR;
    }
    scanner.position = this.end;
    return false;
  }

  /** A number that the row lacks counts as 0. */
  number(): number {
    return this.hasNumber() ? this.scanner.numberHere() : 0;
  }

  /** The whole numbers in the rest of the row. Here a comma is never a decimal one. */
  integers(): number[] {
    const { scanner } = this;
    const values: number[] = [];
    while (this.hasNumber()) {
      for (const word of (scanner.token() ?? '').split(',')) values.push(Number(word));
    }
    return values;
  }

  /** Writes the next three numbers. Beyond the end of `values`, they are lost. */
  readTriple(values: Float32Array, at: number): void {
    for (let c = 0; c < 3; c++) values[at + c] = this.number();
  }
}
