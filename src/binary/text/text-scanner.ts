import { FormatError } from '../format-error';
import type { FieldDisplay, TreeNode } from '../tree/tree-node';
import { DECIMAL_COMMA_NOTE, withDecimalPoint } from './decimal-comma';
import { asciiCodes, type DecodedText } from './text-decoding';
import { characterRoles, ENDS_WORD, IN_WORD, MAY_OPEN_COMMENT, type Syntax } from './text-syntax';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const INT32_DIGITS = 9;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** How C runtimes print numbers that are not finite. Microsoft's also rounds them, as in `1.#QNB`. */
const NOT_FINITE = /^[+-]?([sq]?nan(\(\w*\))?|inf(inity)?|\d[.,](#[a-z]*\d*|\$)(e[+-]\d+)?)$/i;

const PLAIN_WORDS: Syntax = {};

function longDigits(codes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + (codes[at] - ZERO);
  return value;
}

/**
 * Walks text in place: no line or token is copied unless it is asked for. LF, CRLF and CR all end
 * a line, and the last line needs no end.
 */
export class TextScanner {
  readonly text: string;
  /** The text as `asciiCodes` gives it. */
  readonly codes: Uint8Array;
  position = 0;
  /** Where the token or number last read began. */
  tokenStart = 0;
  private readonly roles: Uint8Array;
  private readonly isFreeForm: boolean;

  constructor(
    readonly source: DecodedText,
    private readonly syntax = PLAIN_WORDS,
  ) {
    this.text = source.text;
    this.codes = asciiCodes(source);
    this.roles = characterRoles(syntax);
    this.isFreeForm = syntax.freeForm ?? false;
  }

  /** An independent scanner at `position`, for rows that are read when someone looks. */
  fork(position: number): TextScanner {
    const scanner = new TextScanner(this.source, this.syntax);
    scanner.position = position;
    return scanner;
  }

  /** The code at `position`, or 0 beyond the end. */
  codeAt(position: number): number {
    return position < this.codes.length ? this.codes[position] : 0;
  }

  get done(): boolean {
    return this.position >= this.text.length;
  }

  /** Skips blanks and comments, and tells whether a token follows (on this line, if lines count). */
  hasToken(acrossLines = this.isFreeForm): boolean {
    const { codes, roles } = this;
    for (let at = this.position; at < codes.length; at++) {
      const code = codes[at];
      if (code > SPACE) {
        this.position = at;
        if (!(roles[code] & MAY_OPEN_COMMENT) || !this.skipComment()) return true;
        at = this.position - 1;
      } else if (!acrossLines && (code === LF || code === CR)) {
        this.position = at;
        return false;
      }
    }
    this.position = codes.length;
    return false;
  }

  /** Moves to the start of the next line. */
  nextLine(): void {
    const end = this.lineEnd();
    const isCrLf = this.codeAt(end) === CR && this.codeAt(end + 1) === LF;
    this.position = Math.min(this.codes.length, end + (isCrLf ? 2 : 1));
  }

  /** Where the line that holds `from` ends, before its line break. */
  lineEnd(from = this.position): number {
    const { codes } = this;
    let end = from;
    while (end < codes.length && codes[end] !== LF && codes[end] !== CR) end++;
    return end;
  }

  /** The rest of the line, without blanks around it. */
  restOfLine(): string {
    this.tokenStart = this.position;
    this.position = this.lineEnd();
    return this.text.slice(this.tokenStart, this.position).trim();
  }

  /** The next word, mark or quoted string (without its quotes), if there is one. */
  token(acrossLines?: boolean): string | undefined {
    if (!this.skipToken(acrossLines)) return undefined;
    const { text, codes, tokenStart: start, position: end } = this;
    if (codes[start] !== QUOTE) return text.slice(start, end);
    const isClosed = end > start + 1 && codes[end - 1] === QUOTE;
    return text.slice(start + 1, isClosed ? end - 1 : end);
  }

  /** Moves past the next token, if there is one. */
  skipToken(acrossLines?: boolean): boolean {
    if (!this.hasToken(acrossLines)) return false;
    const start = (this.tokenStart = this.position);
    this.position = this.codes[start] === QUOTE ? this.stringEnd(start) : this.wordEnd(start);
    return true;
  }

  /** Moves past the next token if it is exactly `word`, which is ASCII. */
  accept(word: string): boolean {
    if (!this.hasToken()) return false;
    const { codes, position } = this;
    const end = position + word.length;
    if (end > codes.length) return false;
    for (let i = 0; i < word.length; i++) {
      if (codes[position + i] !== word.charCodeAt(i)) return false;
    }
    if (this.wordEnd(position) !== end) return false;
    this.tokenStart = position;
    this.position = end;
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.unexpected(`"${word}"`);
  }

  /** The next number. Without a `fallback`, its absence is an error. */
  number(fallback?: number): number {
    if (!this.hasToken()) {
      if (fallback === undefined) throw this.unexpected('a number');
      return fallback;
    }
    return this.numberHere();
  }

  /** The number that begins exactly at the position. */
  numberHere(): number {
    const { codes } = this;
    let at = (this.tokenStart = this.position);
    const first = codes[at];
    if (first === MINUS || first === PLUS) at++;

    // The two parts are summed apart, each in 32 bits, which is far quicker than in a double.
    const wholeStart = at;
    let whole = 0;
    let code = 0;
    for (; at < codes.length && (code = codes[at]) >= ZERO && code <= NINE; at++) {
      whole = (whole * 10 + code - ZERO) | 0;
    }
    const wholeDigits = at - wholeStart;
    const fractionStart = code === DOT ? ++at : at;
    let fraction = 0;
    for (; at < codes.length && (code = codes[at]) >= ZERO && code <= NINE; at++) {
      fraction = (fraction * 10 + code - ZERO) | 0;
    }
    const places = at - fractionStart;
    const digits = wholeDigits + places;
    const fits = wholeDigits <= INT32_DIGITS && digits <= EXACT_DIGITS;
    if (digits === 0 || !fits || (code > SPACE && !this.endsWord(at))) return this.rareNumber();
    this.position = at;
    const unit = POWERS_OF_TEN[places];
    const exact = places <= INT32_DIGITS ? fraction : longDigits(codes, fractionStart, at);
    const value = places === 0 ? whole : (whole * unit + exact) / unit;
    return first === MINUS ? -value : value;
  }

  integer(fallback?: number): number {
    const value = this.number(fallback);
    if (Number.isInteger(value)) return value;
    this.position = this.tokenStart;
    throw this.unexpected('a whole number');
  }

  /** The line number, from 1, of a position. It scans from the start: use it for messages. */
  lineOf(position: number): number {
    const scanner = this.fork(0);
    let line = 1;
    for (; scanner.lineEnd() < Math.min(position, this.text.length); line++) scanner.nextLine();
    return line;
  }

  fault(message: string, position = this.tokenStart): FormatError {
    const offset = this.source.byteOffset(position);
    return new FormatError(message, { line: this.lineOf(position), offset });
  }

  /** Notes that something against the format's rules was read as its tools read it. */
  tolerate(message: string, position = this.position): void {
    this.source.onTolerated?.(message, position);
  }

  /** The error for not finding `expected` at the current position. */
  unexpected(expected: string): FormatError {
    this.hasToken();
    const position = this.position;
    const token = this.fork(position).token();
    const end = this.done ? 'the end of the file' : 'the end of the line';
    const found = token === undefined ? end : JSON.stringify(token.slice(0, 40));
    return this.fault(`expected ${expected}, found ${found}`, position);
  }

  /** The bytes of the characters from `start` to `end`. */
  span(start: number, end = this.position): { offset: number; length: number } {
    const offset = this.source.byteOffset(start);
    return { offset, length: this.source.byteOffset(end) - offset };
  }

  /** A tree node for the text from `start` (by default the last token) to the current position. */
  node(name: string, type: string, shown: FieldDisplay, start = this.tokenStart): TreeNode {
    return { name, type, ...shown, ...this.span(start) };
  }

  /** Exponents, very long numbers, decimal commas and C's spellings of NaN and infinity. */
  private rareNumber(): number {
    const end = this.wordEnd(this.position);
    const word = this.text.slice(this.position, end);
    const pointed = withDecimalPoint(word);
    if (pointed !== word) this.tolerate(DECIMAL_COMMA_NOTE);
    const value = Number(pointed);
    if (Number.isNaN(value) && !NOT_FINITE.test(word)) throw this.unexpected('a number');
    this.position = end;
    return value;
  }

  private endsWord(at: number): boolean {
    const role = this.roles[this.codeAt(at)];
    if (role !== MAY_OPEN_COMMENT) return role !== IN_WORD;
    // A lone mark such as `#` also occurs inside names; only longer openers cut a word short.
    return (this.commentOpener(at)?.length ?? 0) > 1;
  }

  private wordEnd(start: number): number {
    const { codes, roles } = this;
    if (roles[codes[start]] & ENDS_WORD) return start + 1;
    for (let end = start + 1; end < codes.length; end++) {
      if (roles[codes[end]] !== IN_WORD && this.endsWord(end)) return end;
    }
    return codes.length;
  }

  /** A string that is not closed ends with its line. */
  private stringEnd(start: number): number {
    const { codes } = this;
    for (let end = start + 1; end < codes.length; end++) {
      if (codes[end] === QUOTE) return end + 1;
      if (codes[end] === LF || codes[end] === CR) return end;
    }
    return codes.length;
  }

  private commentOpener(at: number): string | undefined {
    if (this.syntax.blockComments && this.text.startsWith('/*', at)) return '/*';
    return this.syntax.lineComments?.find((opener) => this.text.startsWith(opener, at));
  }

  private skipComment(): boolean {
    const opener = this.commentOpener(this.position);
    if (opener === undefined) return false;
    if (opener === '/*') {
      const end = this.text.indexOf('*/', this.position + 2);
      this.position = end < 0 ? this.text.length : end + 2;
    } else {
      this.position = this.lineEnd();
    }
    return true;
  }
}
