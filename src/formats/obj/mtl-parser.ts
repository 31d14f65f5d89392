// Format reference: https://paulbourke.net/dataformats/mtl/
import { withDecimalPoint } from '../../binary/text/decimal-comma';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { FieldDisplay } from '../../binary/tree/tree-node';
import type { DecodeContext, Decoder } from '../format';
import { exportedTexture } from '../shared/authoring';
import { fileNameIn, withoutComment } from './obj-names';

export interface MtlMap {
  file: string;
  /** The words after each option, such as `-s`. */
  options: Map<string, string[]>;
}

export interface MtlStatement {
  keyword: string;
  text: string;
  numbers: number[];
  map?: MtlMap;
  path: string;
}

export interface MtlMaterial {
  name: string;
  /** By keyword in lower case. */
  statements: Map<string, MtlStatement>;
  context: DecodeContext;
  path: string;
}

const MAP_KEYWORD = /^(map_\w+|bump|norm|disp|decal|refl)$/i;
const COLOR_KEYWORD = /^(K[adse]|Tf)$/i;
/** An option takes one word, and up to two more numbers if it is a vector. */
const OPTION =
  /-(?:([ost]|mm)((?:\s+[-+.\d][-+.,\de]*(?=\s)){1,3})|(blend[uv]|bm|boost|cc|clamp|imfchan|texres|type|colorspace)(\s+\S+))\s+/iy;

/** Options come first. The rest is the file's name, which may hold spaces. */
function parseMap(text: string): MtlMap {
  const options = new Map<string, string[]>();
  let end = (OPTION.lastIndex = 0);
  for (let match = OPTION.exec(text); match; match = OPTION.exec(text)) {
    const words = (match[2] ?? match[4]).trim().split(/\s+/);
    options.set((match[1] ?? match[3]).toLowerCase(), words.map(withDecimalPoint));
    end = OPTION.lastIndex;
  }
  const file = text.slice(end).replace(/\s-bm\s+\S+$/, '');
  return { file: file.trim().replace(/^"(.*)"$/, '$1'), options };
}

function readStatement(scanner: TextScanner, keyword: string, tree: TreeGroup): MtlStatement {
  const start = scanner.tokenStart;
  const line = scanner.restOfLine();
  const clean = MAP_KEYWORD.test(keyword) ? fileNameIn : withoutComment;
  const text = keyword.toLowerCase() === 'newmtl' ? line : clean(line);
  const words = text.split(/\s+/).map((word) => Number(withDecimalPoint(word)));
  const numbers = text === '' || words.some(Number.isNaN) ? [] : words;
  const map = MAP_KEYWORD.test(keyword) ? parseMap(text) : undefined;
  const shown: FieldDisplay = {
    value: numbers.length > 1 ? numbers : (numbers.at(0) ?? text),
    color: COLOR_KEYWORD.test(keyword) && numbers.length === 3 ? numbers : undefined,
    link: map && { file: map.file },
  };
  return {
    keyword,
    text,
    numbers,
    map,
    path: tree.add(scanner.node(keyword, 'statement', shown, start)),
  };
}

export async function parseMtl(context: DecodeContext): Promise<MtlMaterial[]> {
  const scanner = new TextScanner(await context.text(), { lineComments: ['#'] });
  const list = context.tree.list('materials', 'Material[]');
  const materials: MtlMaterial[] = [];
  let tree = context.tree;
  while (scanner.hasToken(true)) {
    const keyword = scanner.token() ?? '';
    const isNew = keyword.toLowerCase() === 'newmtl';
    if (isNew) tree = list.group('', 'Material');
    const statement = readStatement(scanner, keyword, tree);
    if (isNew) {
      tree.node.meaning = statement.text;
      materials.push({ name: statement.text, statements: new Map(), context, path: tree.path });
    } else {
      materials.at(-1)?.statements.set(keyword.toLowerCase(), statement);
    }
  }
  return materials;
}

export const decodeMtl: Decoder = async (context) => {
  for (const { statements } of await parseMtl(context)) {
    for (const { map, path } of statements.values()) {
      if (!map?.file) continue;
      await context.find({ ...exportedTexture(map.file, path), role: 'texture', unused: true });
    }
  }
  return { text: await context.text() };
};
