import { NumberList } from '../../binary/struct/number-arrays';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { LineRows } from '../shared/text/line-rows';
import type { Md5Scanner } from './md5-text';

/** u, v, first weight, weight count. */
export const VERTEX_WIDTH = 4;
/** Joint, bias, x, y, z. */
export const WEIGHT_WIDTH = 5;

export interface MeshBlock {
  name: string;
  shader: string;
  vertices: Float32Array;
  triangles: Uint32Array;
  weights: Float32Array;
  /** Only version 11 has them. */
  colors: Float32Array;
  path: string;
}

const NAME_COMMENT = /^\s*\/\/\s*meshes:(.*)/;

function readNumbers(
  scanner: Md5Scanner,
  list: Pick<NumberList<Float32Array>, 'push'>,
  count: number,
): void {
  for (let i = 0; i < count; i++) list.push(scanner.number());
}

function readBracketed(scanner: Md5Scanner, list: NumberList<Float32Array>, count: number): void {
  scanner.expect('(');
  readNumbers(scanner, list, count);
  scanner.expect(')');
}

/** A count and then its rows. Like the engine, it takes rows in order and ignores their numbers. */
function readRows(
  scanner: Md5Scanner,
  tree: TreeGroup,
  keyword: string,
  name: string,
  readRow: () => void,
): void {
  scanner.setting(tree, `num${keyword}s`);
  const rows = new LineRows(scanner, tree, name);
  try {
    while (scanner.accept(keyword)) {
      rows.add(scanner.tokenStart);
      scanner.integer();
      readRow();
    }
  } finally {
    rows.close();
  }
}

/** Reads what follows the keyword `mesh`. */
export function readMeshBlock(scanner: Md5Scanner, tree: TreeGroup): MeshBlock {
  scanner.expect('{');
  const afterBrace = scanner.position;
  scanner.hasToken();
  let name = NAME_COMMENT.exec(scanner.text.slice(afterBrace, scanner.position))?.[1].trim() ?? '';
  if (scanner.accept('name')) name = scanner.string(tree, 'name');
  // The Cube engines take a mesh without a shader, and dress it from their config.
  const shader = scanner.accept('shader')
    ? scanner.string(tree, 'material', (file) => ({ link: { file } }))
    : '';
  tree.node.meaning = name || shader;
  if (scanner.accept('flags')) {
    scanner.expect('{');
    while (!scanner.accept('}')) scanner.string(tree, 'flag');
  }

  const [vertices, weights, colors] = [0, 1, 2].map(() => new NumberList(Float32Array));
  const triangles = new NumberList(Uint32Array);
  readRows(scanner, tree, 'vert', 'vertices', () => {
    readBracketed(scanner, vertices, 2);
    readNumbers(scanner, vertices, 2);
    if (!scanner.accept('(')) return;
    readNumbers(scanner, colors, 4);
    scanner.expect(')');
  });
  readRows(scanner, tree, 'tri', 'triangles', () => readNumbers(scanner, triangles, 3));
  readRows(scanner, tree, 'weight', 'weights', () => {
    readNumbers(scanner, weights, 2);
    readBracketed(scanner, weights, 3);
  });
  scanner.expect('}');
  return {
    name,
    shader,
    vertices: vertices.view(),
    triangles: triangles.view().slice(),
    weights: weights.view(),
    colors: colors.view().slice(),
    path: tree.path,
  };
}
