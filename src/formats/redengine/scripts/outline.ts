// Format reference: https://github.com/jac3km4/redscript

/** Comments and strings. One that is not closed runs to its natural end, so that no text is scanned twice. */
const NOT_CODE = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\r\n])*"?/g;
const TOKEN = /@?[A-Za-z_]\w*|[{}]/g;
const PATH = /\s+([\w.]+(?:\*|\{[\w\s,]*\})?)/y;
const NAME = /\s+(\w+)/y;
const BASE = /\s+extends\s+([\w.]+)/y;
const KINDS = new Map([
  ['class', 'class'],
  ['struct', 'struct'],
  ['enum', 'enum'],
  ['func', 'function'],
  ['let', 'field'],
]);
const MAX_BRACKET_LENGTH = 4096;

export interface Declaration {
  kind: string;
  name: string;
  /** Such as `replaceMethod` with the argument `PlayerPuppet`. */
  annotations: { name: string; argument: string }[];
  /** A function's parameters, as they are written. */
  parameters?: string;
  base?: string;
  members: Declaration[];
  /** Its place in the text, with its annotations and its body. */
  start: number;
  end: number;
}

/** Finds declarations by their keywords and braces, and skips the bodies of functions. */
class Outliner {
  private readonly code: string;
  private position = 0;

  constructor(private readonly text: string) {
    this.code = text.replace(NOT_CODE, (skipped) => ' '.repeat(skipped.length));
  }

  /** The declarations up to the brace that ends a class, or up to the end of the text. */
  declarations(isInClass: boolean): Declaration[] {
    const found: Declaration[] = [];
    let annotations: Declaration['annotations'] = [];
    let start: number | undefined;
    for (let token = this.next(); token; token = this.next()) {
      const [word] = token;
      const last = found.at(-1);
      if (word === '}' && isInClass) break;
      if (word === '{') {
        const hasMembers = !isInClass && (last?.kind === 'class' || last?.kind === 'struct');
        if (hasMembers) last.members = this.declarations(true);
        else this.skipBlock();
        if (last) last.end = this.position;
      } else if (word.startsWith('@')) {
        start ??= token.index;
        annotations.push({ name: word.slice(1), argument: this.brackets(this.text) ?? '' });
      } else {
        const head = this.head(word);
        if (!head) continue;
        found.push({
          ...head,
          annotations,
          members: [],
          start: start ?? token.index,
          end: this.position,
        });
        [annotations, start] = [[], undefined];
      }
    }
    return found;
  }

  private head(
    word: string,
  ): Pick<Declaration, 'kind' | 'name' | 'parameters' | 'base'> | undefined {
    if (word === 'module' || word === 'import') {
      const name = this.take(PATH)?.replace(/\s+/g, ' ');
      return name ? { kind: word, name } : undefined;
    }
    const kind = KINDS.get(word);
    const name = kind && this.take(NAME);
    if (!name) return undefined;
    if (kind === 'function') return { kind, name, parameters: this.brackets(this.code) };
    return { kind, name, base: this.take(BASE) };
  }

  private next(): RegExpExecArray | null {
    TOKEN.lastIndex = this.position;
    const token = TOKEN.exec(this.code);
    this.position = token ? TOKEN.lastIndex : this.code.length;
    return token;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.code);
    if (match) this.position = pattern.lastIndex;
    return match?.[1];
  }

  /** What `source` has between the round brackets that come next. */
  private brackets(source: string): string | undefined {
    if (this.take(/[ \t]*(\()/y) === undefined) return undefined;
    const start = this.position;
    const limit = Math.min(this.code.length, start + MAX_BRACKET_LENGTH);
    for (let depth = 1; depth > 0 && this.position < limit; this.position++) {
      const mark = this.code[this.position];
      depth += Number(mark === '(') - Number(mark === ')');
    }
    return source
      .slice(start, this.position - 1)
      .replace(/\s+/g, ' ')
      .trim();
  }

  private skipBlock(): void {
    for (let depth = 1; depth > 0 && this.position < this.code.length; this.position++) {
      const mark = this.code[this.position];
      depth += Number(mark === '{') - Number(mark === '}');
    }
  }
}

export function outlineOf(text: string): Declaration[] {
  return new Outliner(text).declarations(false);
}
