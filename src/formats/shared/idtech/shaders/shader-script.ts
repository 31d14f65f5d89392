// Format reference: https://github.com/id-Software/Quake-III-Arena
import type { TextScanner } from '../../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../../binary/tree/tree-group';
import { foldPath, withoutExtension } from '../../../../files/paths';
import type { DecodeContext } from '../../../format';
import { nextLine, recordLine, scanScript, type Line } from '../scripts/lines';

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

/** The keys of the shaders that a script defines, without parsing their bodies. */
export function shaderKeysIn(scanner: TextScanner): string[] {
  const keys: string[] = [];
  let depth = 0;
  let previous = '';
  for (let word = scanner.token(true); word !== undefined; word = scanner.token(true)) {
    if (word === '{' && depth++ === 0) keys.push(shaderKey(previous));
    else if (word === '}') depth = Math.max(0, depth - 1);
    previous = word;
  }
  return keys;
}

function recordDirective(scanner: TextScanner, tree: TreeGroup, line: Line): Directive {
  const [keyword, ...values] = line.words;
  const namesImage = values.length === 1 && IMAGE_KEYWORD.test(keyword.toLowerCase());
  const path = recordLine(scanner, tree, line, namesImage ? { link: { file: values[0] } } : {});
  return { keyword: keyword.toLowerCase(), values, path };
}

function coverLine(scanner: TextScanner, tree: TreeGroup, { start, end }: Line): void {
  const { offset, length } = scanner.span(start, end);
  tree.cover(offset, length);
}

/** Reads up to the brace that closes the shader, and tells whether there was one. */
function readBody(scanner: TextScanner, tree: TreeGroup, shader: Shader): boolean {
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
      if (--depth === 0) return true;
      if (depth === 1) [group, directives] = [tree, shader.directives];
    } else {
      directives.push(recordDirective(scanner, group, line));
    }
  }
  return false;
}

/** The shaders of a script by key. Of two with one name, the first counts. */
export async function readShaderScript(context: DecodeContext): Promise<Map<string, Shader>> {
  const scanner = await scanScript(context);
  const list = context.tree.list('shaders');
  const shaders = new Map<string, Shader>();
  let heading: Line | undefined;
  for (let line = nextLine(scanner); line; line = nextLine(scanner)) {
    if (line.words[0] !== '{') {
      heading = line;
      continue;
    }
    const name = heading?.words.at(-1) ?? '';
    const tree = list.group('', 'shader');
    tree.node.meaning = name;
    const { start, end } = heading ?? line;
    recordLine(scanner, tree, { words: ['name', name], start, end });
    const shader: Shader = { name, directives: [], stages: [], path: tree.path, context };
    if (!readBody(scanner, tree, shader)) {
      const message = `the shader "${name}" lacks its closing brace`;
      context.report('warning', 'damaged', message, { field: tree.path });
    }
    if (!shaders.has(shaderKey(name))) shaders.set(shaderKey(name), shader);
    heading = undefined;
  }
  return shaders;
}
