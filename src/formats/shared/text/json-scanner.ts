import { MAX_NESTING } from '../../../binary/limits';
import type { DecodedText } from '../../../binary/text/text-decoding';
import { TextScanner } from '../../../binary/text/text-scanner';

const SYNTAX = {
  freeForm: true,
  punctuation: '{}[]:,"',
  lineComments: ['//'],
  blockComments: true,
};
const BACKSLASH = 92;
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Walks JSON as people write it: comments and a comma after the last member are allowed. */
export class JsonScanner extends TextScanner {
  constructor(source: DecodedText, position = 0) {
    super(source, SYNTAX);
    this.position = position;
  }

  /** The first character of the next token. */
  peek(): string {
    return this.hasToken() ? this.text[this.position] : '';
  }

  /** Calls `visit` at each value of the object or array that begins here. It must move past it. */
  members(visit: (key: string, start: number) => void): void {
    const closer = this.peek() === '{' ? '}' : ']';
    this.position++;
    while (!this.accept(closer)) {
      const start = this.position;
      let key = '';
      if (closer === '}') {
        if (this.peek() !== '"') throw this.unexpected('a name in quotes');
        key = this.string();
        this.expect(':');
      }
      visit(key, start);
      if (!this.accept(',') && this.peek() !== closer) throw this.unexpected(`"," or "${closer}"`);
    }
  }

  value(depth = 0): unknown {
    const opener = this.peek();
    if (opener === '"') return this.string();
    if (opener !== '{' && opener !== '[') return this.word();
    this.checkDepth(depth);
    const entries: [string, unknown][] = [];
    this.members((key) => entries.push([key, this.value(depth + 1)]));
    return opener === '{' ? Object.fromEntries(entries) : entries.map(([, value]) => value);
  }

  /** Moves past a value by counting brackets, without checking or building it. */
  skipValue(): void {
    let depth = 0;
    do {
      const mark = this.peek();
      if (mark === '') throw this.unexpected('a value');
      if (mark === '{' || mark === '[') this.checkDepth(depth++);
      if (mark === '}' || mark === ']') depth--;
      if (mark === '"') this.skipString();
      else if (depth > 0) this.position++;
      else this.token();
    } while (depth > 0);
  }

  private checkDepth(depth: number): void {
    if (depth < MAX_NESTING) return;
    throw this.fault(`values nest more than ${MAX_NESTING} deep`, this.position);
  }

  private skipString(): void {
    const { text, position } = this;
    for (let end = text.indexOf('"', position + 1); end >= 0; end = text.indexOf('"', end + 1)) {
      let backslashes = 0;
      while (text.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) {
        this.position = end + 1;
        return;
      }
    }
    throw this.fault('expected a closing quote', position);
  }

  private string(): string {
    const start = this.position;
    this.skipString();
    try {
      return JSON.parse(this.text.slice(start, this.position)) as string;
    } catch {
      throw this.fault('expected a string on one line, with valid escapes', start);
    }
  }

  private word(): unknown {
    for (const [word, value] of WORDS) if (this.accept(word)) return value;
    if (!/[-\dNI]/.test(this.peek())) throw this.unexpected('a value');
    return this.number();
  }
}
