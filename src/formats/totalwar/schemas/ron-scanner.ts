import { MAX_NESTING } from '../../../binary/limits';
import type { DecodedText } from '../../../binary/text/text-decoding';
import { TextScanner } from '../../../binary/text/text-scanner';

/** A value inside another. `start` includes its key. */
export interface RonMember {
  key: string;
  value: unknown;
  start: number;
  valueStart: number;
  end: number;
}

const SYNTAX = {
  freeForm: true,
  punctuation: '(){}[]:,"',
  // Attributes such as `#![enable(implicit_some)]` change nothing that is read here.
  lineComments: ['//', '#!'],
  blockComments: true,
};
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['None', null],
]);
const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', 0: '\0' };
const ESCAPE = /\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi;
const QUOTE = 34;
const BACKSLASH = 92;

function unescape(text: string): string {
  return text.replace(ESCAPE, (_, braced?: string, wide?: string, byte?: string, mark?: string) =>
    mark
      ? (ESCAPES[mark] ?? mark)
      : String.fromCodePoint(parseInt(braced ?? wide ?? byte ?? '', 16)),
  );
}

/**
 * Reads Rusty Object Notation into the values that the same data has in JSON: `Some(x)` is x,
 * `None` is null, a tuple is an array, `Name` is text and `Name(x)` is `{ Name: x }`.
 */
export class RonScanner extends TextScanner {
  constructor(source: DecodedText, position = 0) {
    super(source, SYNTAX);
    this.position = position;
  }

  /** `members` receives the places of the value's own members. */
  value(members?: RonMember[], depth = 0): unknown {
    if (depth > MAX_NESTING) throw this.fault(`values nest more than ${MAX_NESTING} deep`);
    const opener = this.peek();
    if (opener === '"') return this.string();
    if (opener === '[') return this.list(']', members, depth);
    if (opener === '{') return this.record('}', members, depth);
    if (opener === '(') return this.parenthesised(members, depth);
    if (opener === '' || SYNTAX.punctuation.includes(opener)) throw this.unexpected('a value');
    if (opener <= '9') return this.number();

    const start = this.position;
    const word = this.token() ?? '';
    if (this.peek() !== '(') {
      this.position = start + word.length;
      return WORDS.has(word) ? WORDS.get(word) : word;
    }
    if (word === 'Some' || this.opensStruct()) return this.parenthesised(members, depth);
    const valueStart = this.position;
    const value = this.parenthesised(undefined, depth);
    members?.push({ key: word, value, start, valueStart, end: this.position });
    return { [word]: value };
  }

  private peek(): string {
    return this.hasToken() ? this.text[this.position] : '';
  }

  private opensStruct(): boolean {
    const start = this.position++;
    const isStruct = this.peek() >= 'A' && this.token() !== undefined && this.peek() === ':';
    this.position = start;
    return isStruct;
  }

  private parenthesised(members: RonMember[] | undefined, depth: number): unknown {
    if (this.opensStruct()) return this.record(')', members, depth);
    const items = this.list(')', members, depth);
    if (items.length !== 1) return items;
    // One value in brackets stands for itself, so its members are the ones wanted.
    const only = members?.pop();
    if (only) new RonScanner(this.source, only.valueStart).value(members, depth + 1);
    return items[0];
  }

  private list(closer: string, members: RonMember[] | undefined, depth: number): unknown[] {
    const items: unknown[] = [];
    for (this.position++; this.peek() !== closer; this.endMember(closer)) {
      const start = this.position;
      const value = this.value(undefined, depth + 1);
      members?.push({
        key: String(items.length),
        value,
        start,
        valueStart: start,
        end: this.position,
      });
      items.push(value);
    }
    this.position++;
    return items;
  }

  private record(closer: string, members: RonMember[] | undefined, depth: number): object {
    const record: Record<string, unknown> = {};
    for (this.position++; this.peek() !== closer; this.endMember(closer)) {
      const start = this.position;
      const key = this.peek() === '"' ? this.string() : (this.token() ?? '');
      if (this.peek() !== ':') throw this.unexpected('":"');
      const valueStart = ++this.position;
      const value = this.value(undefined, depth + 1);
      members?.push({ key, value, start, valueStart, end: this.position });
      if (key !== '__proto__') record[key] = value;
    }
    this.position++;
    return record;
  }

  private endMember(closer: string): void {
    const mark = this.peek();
    if (mark === ',') this.position++;
    else if (mark !== closer) throw this.unexpected(`"," or "${closer}"`);
  }

  private string(): string {
    const { text, position } = this;
    let hasEscapes = false;
    for (let end = position + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === BACKSLASH) {
        hasEscapes = true;
        end++;
      } else if (code === QUOTE) {
        this.position = end + 1;
        const content = text.slice(position + 1, end);
        return hasEscapes ? unescape(content) : content;
      }
    }
    throw this.fault('expected a closing quote', position);
  }
}
