import { checkBlockSize } from '../../binary/limits';
import { NumberList } from '../../binary/struct/number-arrays';
import type { PolygonSurface } from '../shared/geometry/polygon-surface';
import { readSlashedIndices } from '../shared/text/slashed-indices';
import type { BlockReader } from './a3d-text';
import { CORNER_WIDTH, type Action, type StoredMaterial } from './model3d-content';

const WHITE = [1, 1, 1, 1];
const ALIASES = new Map([
  ['map_bump', 'map_Km'],
  ['map_refl', 'map_Pm'],
]);

const readUvs: BlockReader = (scanner, tree, content) => {
  const uvs = new NumberList(Float32Array);
  const readUv = () => {
    uvs.push(scanner.number());
    uvs.push(scanner.number());
  };
  scanner.eachLine(tree, readUv, true);
  content.uvs = uvs.view();
};

const readPool: BlockReader = (scanner, tree, content) => {
  const [pool, colors, skins] = [
    new NumberList(Float32Array),
    new NumberList(Float32Array),
    new NumberList(Int32Array),
  ];
  let hasColors = false;
  const readVertex = () => {
    for (let c = 0; c < 3; c++) pool.push(scanner.number());
    pool.push(scanner.peek() === '#' ? 1 : scanner.number(1));
    const isColored = scanner.peek() === '#';
    hasColors ||= isColored;
    for (const channel of isColored ? scanner.color() : WHITE) colors.push(channel);
    skins.push(scanner.skin(content));
  };
  scanner.eachLine(tree, readVertex, true);
  content.pool = pool.view();
  content.poolSkins = skins.view();
  content.poolPath = `${tree.path}.lines`;
  content.colors = hasColors ? colors.view() : undefined;
};

/** A bone's depth is its count of leading slashes. */
const readBones: BlockReader = (scanner, tree, { bones }) => {
  const ancestors: number[] = [];
  scanner.eachLine(tree, (row) => {
    let depth = 0;
    for (; scanner.peek() === '/'; depth++) scanner.position++;
    ancestors.length = Math.min(depth, ancestors.length);
    const parent = ancestors.at(-1) ?? -1;
    const [position, orientation] = [scanner.integer(), scanner.integer()];
    const path = `${tree.path}.lines[${row}]`;
    ancestors.push(
      bones.push({ parent, position, orientation, name: scanner.restOfLine(), path }) - 1,
    );
  });
};

const readMaterial: BlockReader = (scanner, tree, content) => {
  const properties: StoredMaterial['properties'] = new Map();
  content.materials.set(scanner.restOfLine(), { properties, path: tree.path });
  scanner.eachLine(tree, () => {
    const keyword = scanner.token() ?? '';
    if (keyword.startsWith('map_'))
      properties.set(ALIASES.get(keyword) ?? keyword, scanner.restOfLine());
    else properties.set(keyword, scanner.peek() === '#' ? scanner.color() : scanner.number());
  });
};

const readMesh: BlockReader = (scanner, tree, content) => {
  const corner = new Int32Array(CORNER_WIDTH);
  const names = { material: '', parameter: '' };
  let surface: PolygonSurface | undefined;
  const readRecord = (row: number) => {
    const isMaterial = scanner.accept('use');
    if (isMaterial || scanner.accept('par')) {
      names[isMaterial ? 'material' : 'parameter'] = scanner.restOfLine();
      surface = undefined;
      return;
    }
    surface ??= content.surfaceFor(`${tree.path}.lines`, names.material, names.parameter);
    while (scanner.hasToken()) {
      readSlashedIndices(scanner, corner, -1);
      surface.addCorner(corner);
    }
    surface.endPolygon(row);
  };
  scanner.eachLine(tree, readRecord, true);
};

const readAction: BlockReader = (scanner, tree, content) => {
  const frames: Action['frames'] = [];
  content.actions.push({
    milliseconds: scanner.number(),
    name: scanner.restOfLine(),
    frames,
    path: tree.path,
  });
  const readLine = () => {
    if (scanner.accept('frame'))
      return void frames.push({ milliseconds: scanner.number(), changes: [] });
    const frame = frames.at(-1);
    if (!frame) throw scanner.unexpected('"frame"');
    frame.changes.push({
      bone: scanner.integer(),
      position: scanner.integer(),
      orientation: scanner.integer(),
    });
  };
  scanner.eachLine(tree, readLine, true);
};

const readVoxelTypes: BlockReader = (scanner, tree, content) => {
  scanner.eachLine(tree, () => {
    const color = scanner.color();
    const name = scanner.peek() === '{' ? '' : (scanner.token() ?? '');
    content.voxelTypes.push({ color, name: name === '-' ? '' : name, skin: scanner.skin(content) });
  });
};

const readVoxelBlock: BlockReader = (scanner, tree, content) => {
  const block = {
    name: scanner.restOfLine(),
    position: [0, 0, 0],
    size: [0, 0, 0],
    cells: new Int32Array(0),
    path: tree.path,
  };
  const triple = () => [scanner.integer(), scanner.integer(), scanner.integer()];
  let [y, z] = [-1, 0];
  scanner.eachLine(tree, () => {
    if (scanner.accept('pos')) {
      block.position = triple();
    } else if (scanner.accept('dim')) {
      block.size = triple();
      const count = block.size.reduce((product, side) => product * side);
      if (
        block.size.some((side) => side < 0) ||
        count > scanner.text.length - scanner.position ||
        block.cells.length > 0
      ) {
        throw scanner.fault('expected one size, which the rest of the file can fill');
      }
      checkBlockSize(count * 4, 'the voxels');
      block.cells = new Int32Array(count).fill(-1);
    } else if (scanner.accept('layer')) {
      [y, z] = [y + 1, 0];
    } else if (!scanner.accept('uncertain')) {
      const [width, , depth] = block.size;
      const first = (y * depth + z++) * width;
      for (let x = 0; x < width && scanner.hasToken(); x++) {
        if (!scanner.accept('.') && !scanner.accept('-'))
          block.cells[first + x] = scanner.integer();
      }
    }
  });
  content.voxelBlocks.push(block);
};

const readLabels: BlockReader = (scanner, tree, content) => {
  scanner.eachLine(tree, (row) => {
    if (scanner.accept('color') || scanner.accept('lang')) return;
    content.labels.push({
      position: scanner.integer(),
      text: scanner.restOfLine(),
      path: `${tree.path}.lines[${row}]`,
    });
  });
};

export const listLines: BlockReader = (scanner, tree) => scanner.eachLine(tree, () => undefined);

function undrawn(what: string): BlockReader {
  return (scanner, tree, content) => {
    content.undrawn.push({ what, path: tree.path });
    listLines(scanner, tree, content);
  };
}

export const BLOCK_READERS = new Map<string, BlockReader>([
  ['Textmap', readUvs],
  ['Vertex', readPool],
  ['Bones', readBones],
  ['Material', readMaterial],
  ['Mesh', readMesh],
  ['Action', readAction],
  ['VoxTypes', readVoxelTypes],
  ['Voxel', readVoxelBlock],
  ['Labels', readLabels],
  ['Shape', undrawn('a shape')],
  ['Procedural', undrawn('a script')],
]);
