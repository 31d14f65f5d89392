import { TextScanner } from '../../binary/text/text-scanner';
import type { NodeRef, TreeNode } from '../../binary/tree/tree-node';
import type { DecodeContext } from '../format';
import { KEYWORDS } from './keywords';

export const GAME_CODE_PAGE = 'windows-1252';

/** A keyword with its parameter lines. */
export interface Block {
  keyword: string;
  values: string[];
  source: NodeRef;
}

interface Line {
  text: string;
  start: number;
  end: number;
}

const BRACKETED = /^\[\w+\]$/;

/** A parameter as a number. Authors write decimal commas, and remarks after the number. */
export function numberAt({ values }: Block, index: number): number {
  const value = parseFloat((values.at(index) ?? '').replace(',', '.'));
  return Number.isFinite(value) ? value : 0;
}

/** A point of a text file, where Z is up, in the space of the meshes, where Y is. */
export function pointAt(block: Block, first: number): [number, number, number] {
  return [numberAt(block, first), numberAt(block, first + 2), numberAt(block, first + 1)];
}

function nextLine(scanner: TextScanner): Line {
  const start = scanner.position;
  const end = scanner.lineEnd();
  scanner.nextLine();
  return { text: scanner.text.slice(start, end), start, end };
}

/** An empty line is a parameter like any other, but a keyword never is. */
function readParameters(scanner: TextScanner, count?: number): Line[] {
  const lines: Line[] = [];
  while (!scanner.done && lines.length !== count) {
    const line = nextLine(scanner);
    // The parameters of a keyword that is not known run to the first empty line.
    if (BRACKETED.test(line.text.trimEnd()) || (count === undefined && line.text.trim() === '')) {
      scanner.position = line.start;
      break;
    }
    lines.push(line);
  }
  return lines;
}

function describe(scanner: TextScanner, head: Line, lines: Line[], names: string[]): TreeNode {
  const parameter = ({ text, start, end }: Line, index: number): TreeNode => {
    const name = names.at(index) ?? `line${index + 1}`;
    const word = text.trim();
    const value = word !== '' && Number.isFinite(Number(word)) ? Number(word) : word;
    const link =
      word !== '' && (name === 'file' || name === 'texture') ? { file: word } : undefined;
    return { name, type: typeof value, value, link, ...scanner.span(start, end) };
  };
  return {
    name: '',
    type: head.text.trimEnd(),
    meaning: `${head.text.trimEnd()} ${lines.at(0)?.text.trim() ?? ''}`.trim(),
    ...scanner.span(head.start, (lines.at(-1) ?? head).end),
    fields: () => lines.map(parameter),
  };
}

/** The blocks of a `.sco`, `.cfg`, `.bus` or `.ovh`. All text between them is comment. */
export async function readBlocks(context: DecodeContext): Promise<Block[]> {
  const scanner = new TextScanner(await context.text({ legacy: GAME_CODE_PAGE }));
  const list = context.tree.list('blocks', 'block[]');
  const blocks: Block[] = [];
  let isDisabled = false;
  while (!scanner.done) {
    const head = nextLine(scanner);
    // The start is not trimmed: indenting a keyword is how authors switch it off.
    const word = head.text.trimEnd();
    if (word === '-<DISABLED>-' || word === '-<ENABLED>-') isDisabled = word === '-<DISABLED>-';
    const known = KEYWORDS.get(word.toLowerCase());
    if (isDisabled || !(BRACKETED.test(word) || known?.spelling === word)) continue;

    const lines = readParameters(scanner, known?.parameters.length);
    const field = list.add(describe(scanner, head, lines, known?.parameters ?? []));
    if (known && head.text !== known.spelling) {
      const message = `the game may ignore ${JSON.stringify(head.text)}: write "${known.spelling}"`;
      context.report('warning', 'inexact-keyword', message, { field });
    }
    const values = lines.map(({ text }) => text.trim());
    blocks.push({ keyword: known?.spelling ?? word, values, source: context.ref(field) });
  }
  return blocks;
}
