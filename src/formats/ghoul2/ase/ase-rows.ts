import type { TextScanner } from '../../../binary/text/text-scanner';

const SPACE = 32;
const QUOTE = 34;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const LOWER_CASE_BIT = 32;

/**
 * Goes through a long list, whose entries are each a keyword and its numbers. Nothing is copied,
 * and what nobody asks for is passed over.
 */
export class RowCursor {
  /** Where the current row's keyword begins, at its star. */
  rowStart = 0;
  private keywordEnd = 0;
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
    const { codes } = scanner;
    const { end } = this;
    let at = (this.rowStart = this.start + found);
    while (at < end && codes[at] > SPACE) at++;
    scanner.position = this.keywordEnd = at;
    return true;
  }

  /** Moves to the last row, if there is one. */
  last(): boolean {
    this.scanner.position = this.start + Math.max(0, this.body.lastIndexOf('*'));
    return this.next();
  }

  /** The keywords of one list differ in their length or their last letter. */
  is(keyword: string): boolean {
    const lastLetter = this.scanner.codes[this.keywordEnd - 1] & ~LOWER_CASE_BIT;
    return (
      this.keywordEnd - this.rowStart === keyword.length + 1 &&
      lastLetter === keyword.charCodeAt(keyword.length - 1)
    );
  }

  /** Whether the row has a further number. Labels such as `A:` are passed over. */
  hasNumber(): boolean {
    const { scanner, end } = this;
    const { codes } = scanner;
    let at = scanner.position;
    for (; at < end; at++) {
      const code = codes[at];
      if (code > NINE || code <= QUOTE) continue;
      if (code >= ZERO || code === MINUS || code === DOT || code === PLUS || code === STAR) break;
    }
    scanner.position = at;
    return at < end && codes[at] !== STAR;
  }

  /** A number that the row lacks counts as 0. */
  number(): number {
    return this.hasNumber() ? this.scanner.numberHere() : 0;
  }

  /** Writes the next three numbers. Beyond the end of `values`, they are lost. */
  readTriple(values: Float32Array, at: number): void {
    for (let c = 0; c < 3; c++) values[at + c] = this.number();
  }
}
