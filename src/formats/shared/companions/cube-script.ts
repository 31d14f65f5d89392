import type { DecodedText } from '../../../binary/text/text-decoding';
import { TextScanner } from '../../../binary/text/text-scanner';

/** A word, or the statements between a pair of brackets. */
export type Argument = string | Statement[];

export interface Statement {
  /** Its place among all the statements of its file. */
  index: number;
  words: Argument[];
  span: { offset: number; length: number };
}

export interface CubeScript {
  top: Statement[];
  /** Those in brackets too. */
  all: Statement[];
}

const MAX_DEPTH = 32;

/** The engine ends a word at a quote, so configs that have one too many still work. */
function withoutStrayQuote(word: string): string {
  return word.split('"', 1)[0];
}

export function parseCubeScript(text: DecodedText): CubeScript {
  const scanner = new TextScanner(text, { lineComments: ['//'], punctuation: '[]();' });
  const all: Statement[] = [];

  function readBlock(depth: number): Statement[] {
    const block: Statement[] = [];
    let isClosed = false;
    while (!isClosed && scanner.hasToken(true)) {
      const start = scanner.position;
      const statement: Statement = {
        index: all.length,
        words: [],
        span: scanner.span(start, start),
      };
      for (let word = scanner.token(); word !== undefined && word !== ';'; word = scanner.token()) {
        isClosed = depth > 0 && (word === ']' || word === ')');
        if (isClosed) break;
        if (statement.words.length === 0) {
          block.push(statement);
          all.push(statement);
        }
        const opens = depth < MAX_DEPTH && (word === '[' || word === '(');
        statement.words.push(opens ? readBlock(depth + 1) : withoutStrayQuote(word));
        statement.span = scanner.span(start, scanner.position);
      }
    }
    return block;
  }
  return { top: readBlock(0), all };
}

const COMPARISONS = ['strcmp', 'stringcmp', '=s'];

/** The value of the few expressions with which configs tell their models apart, or nothing. */
export function evaluate(argument: Argument | undefined, modelFolder: string): string | undefined {
  if (typeof argument === 'string') return /^[$@]/.test(argument) ? undefined : argument;
  const [name, ...rest] = argument?.at(-1)?.words ?? [];
  if (name === 'mdlname') return modelFolder;
  const values = rest.map((item) => evaluate(item, modelFolder));
  if (typeof name !== 'string' || !values.every((value) => value !== undefined)) return undefined;
  const flag = (isSet: boolean) => String(Number(isSet));
  if (name === '||') return flag(values.some(isTrue));
  if (name === '&&') return flag(values.every(isTrue));
  if (name === '!') return flag(!values.some(isTrue));
  if (!COMPARISONS.includes(name) || values.length !== 2) return undefined;
  // A model's name counts from a root that is not known here, so its ending has to do.
  const [short, long] = values
    .map((value) => `/${value}`.toLowerCase())
    .sort((a, b) => a.length - b.length);
  return flag(values.includes(modelFolder) ? long.endsWith(short) : long === short);
}

export function isTrue(value: string): boolean {
  return value !== '' && value !== '0';
}
