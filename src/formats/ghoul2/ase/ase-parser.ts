import { checkNesting } from '../../../binary/limits';
import { TextScanner } from '../../../binary/text/text-scanner';
import type { DecodeContext } from '../../format';
import { AseNode } from './ase-node';
import { describeNode } from './ase-tree';

const SYNTAX = { punctuation: '{}:', freeForm: true };
const LONG_LIST = /^(MESH_(\w+LIST|NORMALS)|CONTROL_\w+)$/;
const UNCLOSED = 'a block lacks its closing brace, and is taken to end where the next begins';
/** The blocks in which these keywords belong. Anywhere else, they show that a brace is missing. */
const HOMES = new Map<string, RegExp>([
  ...['GEOM', 'HELPER', 'SHAPE', 'LIGHT', 'CAMERA'].map(
    (kind) => [`${kind}OBJECT`, /^(GROUP)?$/] as const,
  ),
  ['GROUP', /^(GROUP)?$/],
  ['MATERIAL_LIST', /^$/],
  ['MATERIAL', /^MATERIAL_LIST$/],
  ['SUBMATERIAL', /^(SUB)?MATERIAL$/],
  ['MESH', /OBJECT$|^MESH_ANIMATION$/],
  ['MATERIAL_REF', /OBJECT$/],
  ['TM_ANIMATION', /OBJECT$/],
]);
const SPACE = 32;
const QUOTE = 34;
const STAR = 42;
const OPEN = 123;
const CLOSE = 125;

function readKeyword(scanner: TextScanner): string {
  if (scanner.codeAt(scanner.position) !== STAR) return '';
  return (scanner.token() ?? '').slice(1).toUpperCase();
}

/** Moves to the next keyword or brace, and returns where the last value before it ends. */
function skipValues(scanner: TextScanner): number {
  const { codes } = scanner;
  let end = scanner.position;
  let at = end;
  for (; at < codes.length; at++) {
    const code = codes[at];
    if (code <= SPACE) continue;
    if (code === OPEN || code === CLOSE) break;
    const beginsWord = at > end || codes[at - 1] === QUOTE;
    if (code === STAR && beginsWord) break;
    if (code === QUOTE && beginsWord) {
      scanner.position = at;
      scanner.skipToken();
      at = scanner.position - 1;
    }
    end = at + 1;
  }
  scanner.position = at;
  return end;
}

function belongsFurtherOut(keyword: string, block: AseNode): boolean {
  const home = HOMES.get(keyword);
  if (!home || home.test(block.keyword)) return false;
  for (let outer = block.parent; outer; outer = outer.parent) {
    if (home.test(outer.keyword)) return true;
  }
  return false;
}

/** Tells whether it came to the block's own end, and not to what follows an unclosed block. */
function readBlock(scanner: TextScanner, node: AseNode, depth: number): boolean {
  checkNesting(depth);
  const children: AseNode[] = (node.children = []);
  while (scanner.hasToken() && scanner.codes[scanner.position] !== CLOSE) {
    const start = scanner.position;
    const keyword = readKeyword(scanner);
    scanner.position = start;
    if (belongsFurtherOut(keyword, node)) return false;
    readNode(scanner, node, children, depth);
  }
  // If more than the last brace is missing, the file was cut short.
  return !(scanner.done && depth === 1 && node.child('MESH'));
}

/** The same for a long list. One that is not closed ends before the next list and its count. */
function skipList(scanner: TextScanner): boolean {
  const { text, position: start } = scanner;
  const close = text.indexOf('}', start);
  scanner.position = close < 0 ? text.length : close;
  const body = text.slice(start, scanner.position);
  if (!body.includes('{')) return true;
  scanner.position = start + Math.max(0, body.search(/\*(MESH_NUM\w+|\w+[\s\d]{0,16}\{)/));
  return false;
}

/** The node joins its `siblings` at once, so that a fault leaves what was read of it. */
function readNode(scanner: TextScanner, parent: AseNode, siblings: AseNode[], depth: number): void {
  const start = scanner.position;
  const node = new AseNode(scanner, readKeyword(scanner), start, parent);
  siblings.push(node);
  node.valuesStart = scanner.position;
  node.end = node.valuesEnd = skipValues(scanner);
  if (scanner.codeAt(scanner.position) !== OPEN) return;

  node.bodyStart = ++scanner.position;
  node.end = node.bodyEnd = scanner.codes.length;
  node.kind = LONG_LIST.test(node.keyword) ? 'list' : 'block';
  const isClosed = node.kind === 'list' ? skipList(scanner) : readBlock(scanner, node, depth + 1);
  node.bodyEnd = scanner.position;
  if (isClosed) scanner.expect('}');
  else scanner.tolerate(UNCLOSED, start);
  node.end = scanner.position;
}

/** Finds the file's blocks and lines. Long lists are only measured. */
export async function parseAse(context: DecodeContext): Promise<AseNode> {
  const scanner = new TextScanner(await context.text(), SYNTAX);
  const root = new AseNode(scanner, '', 0);
  const children: AseNode[] = (root.children = []);
  try {
    while (scanner.hasToken()) {
      if (!scanner.accept('}')) readNode(scanner, root, children, 0);
    }
  } finally {
    for (const child of children) context.tree.add(describeNode(child));
  }
  return root;
}
