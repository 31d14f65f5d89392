import { FormatError } from './format-error';
import type { DecodedText } from './text-decoding';
import type { FieldDisplay, TreeNode } from './tree-node';

export interface Syntax {
  /** Openers of comments that run to the end of the line, such as `#` or `//`. */
  lineComments?: string[];
  /** Whether C's block comments are allowed. */
  blockComments?: boolean;
  /** Characters that are tokens by themselves, such as `{}()`. */
  punctuation?: string;
  /** Whether tokens are sought across line ends. Otherwise `nextLine` moves on. */
  freeForm?: boolean;
}

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** How C runtimes print numbers that are not finite. */
const NOT_FINITE = /^[+-]?([sq]?nan(\(\w*\))?|inf(inity)?|\d\.#(ind|inf|[qs]?nan)\d*)$/i;

/**
 * Walks text in place: no line or token is copied unless it is asked for. LF, CRLF and CR all end
 * a line, and the last line needs no end.
 */
export class TextScanner {
  readonly text: string;
  position = 0;
  /** Where the token or number last read began. */
  tokenStart = 0;
  private readonly isPunctuation = new Uint8Array(128);
  private readonly mayOpenComment = new Uint8Array(128);

  constructor(
    readonly source: DecodedText,
    private readonly syntax: Syntax = {},
  ) {
    this.text = source.text;
    for (const mark of syntax.punctuation ?? '') this.isPunctuation[mark.charCodeAt(0)] = 1;
    const openers = [...(syntax.lineComments ?? []), ...(syntax.blockComments ? ['/*'] : [])];
    for (const opener of openers) this.mayOpenComment[opener.charCodeAt(0)] = 1;
  }

  /** An independent scanner at `position`, for rows that are read when someone looks. */
  fork(position: number): TextScanner {
    const scanner = new TextScanner(this.source, this.syntax);
    scanner.position = position;
    return scanner;
  }

  get done(): boolean {
    return this.position >= this.text.length;
  }

  /** Skips blanks and comments, and tells whether a token follows (on this line, if lines count). */
  hasToken(acrossLines = this.syntax.freeForm): boolean {
    const { text } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code > SPACE) {
        if (!this.mayOpenComment[code] || !this.skipComment()) return true;
      } else if (!acrossLines && (code === LF || code === CR)) {
        return false;
      } else {
        this.position++;
      }
    }
    return false;
  }

  /** Moves to the start of the next line. */
  nextLine(): void {
    const end = this.lineEnd();
    const isCrLf = this.text.charCodeAt(end) === CR && this.text.charCodeAt(end + 1) === LF;
    this.position = Math.min(this.text.length, end + (isCrLf ? 2 : 1));
  }

  /** Where the line that holds `from` ends, before its line break. */
  lineEnd(from = this.position): number {
    const { text } = this;
    let end = from;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === LF || code === CR) break;
    }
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
    if (!this.hasToken(acrossLines)) return undefined;
    const { text } = this;
    const start = (this.tokenStart = this.position);
    if (text.charCodeAt(start) !== QUOTE) {
      this.position = this.wordEnd(start);
      return text.slice(start, this.position);
    }
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE || code === LF || code === CR) break;
    }
    this.position = text.charCodeAt(end) === QUOTE ? end + 1 : end;
    return text.slice(start + 1, end);
  }

  /** Moves past the next token if it is exactly `word`. */
  accept(word: string): boolean {
    if (!this.hasToken() || !this.text.startsWith(word, this.position)) return false;
    if (this.wordEnd(this.position) !== this.position + word.length) return false;
    this.tokenStart = this.position;
    this.position += word.length;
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
    const { text } = this;
    let at = (this.tokenStart = this.position);
    let code = text.charCodeAt(at);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = text.charCodeAt(++at);

    let mantissa = 0;
    let digits = 0;
    let dotAt = -1;
    for (; ; code = text.charCodeAt(++at)) {
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === DOT && dotAt < 0) {
        dotAt = digits;
      } else {
        break;
      }
    }
    if (digits === 0 || digits > EXACT_DIGITS || !this.endsWord(at)) return this.rareNumber();
    this.position = at;
    return (sign * mantissa) / POWERS_OF_TEN[dotAt < 0 ? 0 : digits - dotAt];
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

  /** Exponents, very long numbers and C's spellings of NaN and infinity. */
  private rareNumber(): number {
    const end = this.wordEnd(this.position);
    const word = this.text.slice(this.position, end);
    const value = Number(word);
    if (Number.isNaN(value) && !NOT_FINITE.test(word)) throw this.unexpected('a number');
    this.position = end;
    return value;
  }

  private endsWord(at: number): boolean {
    const code = this.text.charCodeAt(at);
    if (!(code > SPACE) || this.isPunctuation[code]) return true;
    // A lone mark such as `#` also occurs inside names; only longer openers cut a word short.
    return this.mayOpenComment[code] === 1 && (this.commentOpener(at)?.length ?? 0) > 1;
  }

  private wordEnd(start: number): number {
    if (this.isPunctuation[this.text.charCodeAt(start)]) return start + 1;
    let end = start + 1;
    while (!this.endsWord(end)) end++;
    return end;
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
