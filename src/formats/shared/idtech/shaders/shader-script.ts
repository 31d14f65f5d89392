// Format reference: https://github.com/id-Software/Quake-III-Arena
import type { TextScanner } from '../../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../../binary/tree/tree-group';
import type { TreeNode } from '../../../../binary/tree/tree-node';
import { foldPath, withoutExtension } from '../../../../files/paths';
import { cachedByFile } from '../../../../files/tree-cache';
import type { DecodeContext } from '../../../format';
import { nextLine, peekScript, recordLine, scanScript, type Line } from '../scripts/lines';

export interface Directive {
  /** In lower case. */
  keyword: string;
  values: string[];
  path: string;
}

export interface Shader {
  name: string;
  directives: Directive[];
  stages: Directive[][];
  path: string;
  context: DecodeContext;
}

const IMAGE_KEYWORD = /map$|^implicit|^qer_editorimage$/;

/** The form in which the engines compare shader names. */
export function shaderKey(name: string): string {
  return withoutExtension(foldPath(name));
}

/** Where a shader lies in its script's text. */
interface Heading {
  name: string;
  start: number;
  end: number;
  /** Just past its opening brace. */
  body: number;
}

/** A script's shaders, found by its braces alone. */
interface Outline {
  headings: Heading[];
  /** The index of each key's shader. Of two with one name, the first counts. */
  indices: Map<string, number>;
  /** Where the last shader ends, and whether it does so with its closing brace. */
  end: number;
  isClosed: boolean;
}

function outlineOf(scanner: TextScanner): Outline {
  const outline: Outline = { headings: [], indices: new Map(), end: 0, isClosed: true };
  let depth = 0;
  let named: Omit<Heading, 'body'> | undefined;
  for (let word = scanner.token(true); word !== undefined; word = scanner.token(true)) {
    const { tokenStart: start, position: end } = scanner;
    if (depth > 0) outline.end = end;
    if (word === '}') {
      depth = Math.max(0, depth - 1);
    } else if (word !== '{') {
      if (depth === 0) named = { name: word, start, end };
    } else if (depth++ === 0) {
      const heading = { name: '', start, end, ...named, body: end };
      const key = shaderKey(heading.name);
      if (!outline.indices.has(key)) outline.indices.set(key, outline.headings.length);
      outline.headings.push(heading);
      outline.end = end;
      named = undefined;
    }
  }
  outline.isClosed = depth === 0;
  return outline;
}

/** A game has megabytes of scripts, so their outlines are kept from one opening to the next. */
export const outlineOfScript = cachedByFile(async (file) => outlineOf(await peekScript(file)));

function recordDirective(scanner: TextScanner, tree: TreeGroup, line: Line): Directive {
  const [keyword, ...values] = line.words;
  const namesImage = values.length === 1 && IMAGE_KEYWORD.test(keyword.toLowerCase());
  const path = recordLine(scanner, tree, line, namesImage ? { link: { file: values[0] } } : {});
  return { keyword: keyword.toLowerCase(), values, path };
}

function coverLine(
  scanner: TextScanner,
  tree: TreeGroup,
  { start, end }: Omit<Line, 'words'>,
): void {
  const { offset, length } = scanner.span(start, end);
  tree.cover(offset, length);
}

/** Reads up to the brace that closes the shader. */
function readBody(scanner: TextScanner, tree: TreeGroup, shader: Shader): void {
  let stageList: TreeGroup | undefined;
  let group = tree;
  let directives = shader.directives;
  let depth = 1;
  for (let line = nextLine(scanner); line; line = nextLine(scanner)) {
    if (line.words[0] === '{') {
      if (++depth > 2) continue;
      group = (stageList ??= tree.list('stages')).group('', 'stage');
      shader.stages.push((directives = []));
      coverLine(scanner, group, line);
    } else if (line.words[0] === '}') {
      coverLine(scanner, group, line);
      if (--depth === 0) return;
      if (depth === 1) [group, directives] = [tree, shader.directives];
    } else {
      directives.push(recordDirective(scanner, group, line));
    }
  }
}

export interface ShaderScript {
  all(): Shader[];
  get(key: string): Shader | undefined;
}

/** A shader's body is parsed only when it is used, or when someone looks at its row. */
export async function readShaderScript(context: DecodeContext): Promise<ShaderScript> {
  const scanner = await scanScript(context);
  // The user may have chosen another encoding for the opened file.
  const { headings, indices, end, isClosed } = context.isOpened
    ? outlineOf(scanner)
    : await outlineOfScript(context.file);
  const list = context.tree.list('shaders');
  const parsed: { shader: Shader; node: TreeNode }[] = [];

  function parse(index: number) {
    const { name, body, ...place } = headings[index];
    const tree = list.row(index, 'shader');
    tree.node.meaning = name;
    recordLine(scanner, tree, { words: ['name', name], ...place });
    const shader: Shader = { name, directives: [], stages: [], path: tree.path, context };
    readBody(scanner.fork(body), tree, shader);
    return { shader, node: tree.node };
  }
  const at = (index: number) => (parsed[index] ??= parse(index));

  list.node.rows = { count: headings.length, ordered: true, at: (index) => at(index).node };
  if (headings.length > 0) coverLine(scanner, list, { start: headings[0].start, end });
  if (!isClosed) {
    const { name, path } = at(headings.length - 1).shader;
    const message = `the shader "${name}" lacks its closing brace`;
    context.report('warning', 'damaged', message, { field: path });
  }
  return {
    all: () => Array.from(indices.values(), (index) => at(index).shader),
    get(key) {
      const index = indices.get(key);
      return index === undefined ? undefined : at(index).shader;
    },
  };
}
