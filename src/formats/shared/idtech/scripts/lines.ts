import { withDecimalPoint } from '../../../../binary/text/decimal-comma';
import { decodeText } from '../../../../binary/text/text-decoding';
import { TextScanner } from '../../../../binary/text/text-scanner';
import type { Syntax } from '../../../../binary/text/text-syntax';
import type { TreeGroup } from '../../../../binary/tree/tree-group';
import type { FieldDisplay } from '../../../../binary/tree/tree-node';
import { readAll } from '../../../../files/byte-source';
import type { FileEntry } from '../../../../files/file-entry';
import type { DecodeContext } from '../../../format';

const SCRIPT_SYNTAX: Syntax = { lineComments: ['//'], blockComments: true, punctuation: '{}' };

/** The words of one line, and where they lie. */
export interface Line {
  words: string[];
  start: number;
  end: number;
}

export async function scanScript(context: DecodeContext, punctuation = '{}') {
  return new TextScanner(await context.text(), { ...SCRIPT_SYNTAX, punctuation });
}

/** For a look into a file that may turn out not to matter. It leaves no tree and no problem. */
export async function peekScript(file: FileEntry): Promise<TextScanner> {
  const bytes = await file
    .open()
    .then(readAll)
    .catch(() => new Uint8Array(0));
  return new TextScanner(decodeText(bytes), SCRIPT_SYNTAX);
}

function atBrace({ text, position }: TextScanner): boolean {
  return text[position] === '{' || text[position] === '}';
}

/** The next line that has words. A brace counts as a line of its own. */
export function nextLine(scanner: TextScanner): Line | undefined {
  if (!scanner.hasToken(true)) return undefined;
  const isBrace = atBrace(scanner);
  const line: Line = { words: [], start: scanner.position, end: 0 };
  do {
    line.words.push(scanner.token() ?? '');
    line.end = scanner.position;
  } while (!isBrace && scanner.hasToken() && !atBrace(scanner));
  return line;
}

export function* linesOf(scanner: TextScanner): Generator<Line> {
  for (let line = nextLine(scanner); line; line = nextLine(scanner)) yield line;
}

/** Adds a line to the tree under its first word, and returns its path. */
export function recordLine(
  scanner: TextScanner,
  tree: TreeGroup,
  { words, start, end }: Line,
  shown: FieldDisplay = {},
): string {
  const value = words.slice(1).join(' ');
  return tree.add({ name: words[0], type: 'line', value, ...shown, ...scanner.span(start, end) });
}

/** As the engines read numbers: what is not one counts as 0. */
export function toNumber(word: string | undefined): number {
  const value = Number.parseFloat(withDecimalPoint(word ?? ''));
  return Number.isFinite(value) ? value : 0;
}
