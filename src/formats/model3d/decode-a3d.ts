// Format reference: https://gitlab.com/bztsrc/model3d/-/tree/master/docs
import { inflateUpTo } from '../../binary/compression/inflate';
import { startsWith } from '../../binary/struct/byte-cursor';
import { decodeText } from '../../binary/text/text-decoding';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { DecodeContext, Decoder } from '../format';
import { BLOCK_READERS, listLines } from './a3d-blocks';
import { A3dScanner } from './a3d-text';
import { Model3dContent } from './model3d-content';
import { buildModel } from './model3d-model';

async function openText(context: DecodeContext) {
  const bytes = await context.bytes();
  if (!startsWith(bytes, '\x1f\x8b')) return { text: await context.text(), tree: context.tree };
  const unpacked = inflateUpTo(bytes, 'gzip');
  return {
    text: decodeText(unpacked),
    tree: context.tree.unpacked('text', 'gzip', 0, bytes.length, unpacked),
  };
}

/** Three lines that may be empty, then a description up to the next empty line. */
function readHeader(scanner: A3dScanner, tree: TreeGroup, content: Model3dContent): void {
  scanner.hasToken(true);
  scanner.expect('3dmodel');
  content.scale = scanner.number(1);
  tree.add(scanner.node('scale', 'number', { value: content.scale }));
  [content.name] = ['name', 'license', 'author'].map((name) => {
    scanner.nextLine();
    const value = scanner.restOfLine();
    tree.add(scanner.node(name, 'string', { value }));
    return value;
  });
  listLines(scanner, tree.group('description'), content);
}

export const decodeA3d: Decoder = async (context) => {
  const { text, tree } = await openText(context);
  const scanner = new A3dScanner(text);
  const content = new Model3dContent();
  readHeader(scanner, tree.group('header'), content);
  while (scanner.hasToken(true) && !scanner.accept('End')) {
    const keyword = scanner.token() ?? '';
    const block = tree.group(keyword, 'block');
    const { offset, length } = scanner.span(scanner.tokenStart, scanner.lineEnd());
    block.cover(offset, length);
    block.node.meaning = scanner.fork(scanner.position).restOfLine() || undefined;
    (BLOCK_READERS.get(keyword) ?? listLines)(scanner, block, content);
  }
  return { model: await buildModel(context, content) };
};
