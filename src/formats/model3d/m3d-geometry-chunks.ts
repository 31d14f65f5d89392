import { checkBlockSize } from '../../binary/limits';
import { struct, vector } from '../../binary/struct/composites';
import { annotate } from '../../binary/struct/field';
import { NumberList } from '../../binary/struct/number-arrays';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16, u8 } from '../../binary/struct/scalars';
import type { PolygonSurface } from '../shared/geometry/polygon-surface';
import { RgbaBytes, type M3dLayout } from './m3d-layout';
import { CORNER_WIDTH, type Model3dContent } from './model3d-content';

/** Reads what follows a chunk's header. The reader ends where the chunk does. */
export type ChunkReader = (chunk: RecordReader, layout: M3dLayout, content: Model3dContent) => void;

const CORNER_PARTS = ['position', 'uv', 'normal', 'maximum'];

export function rowsLeft(chunk: RecordReader, rowSize: number): number {
  return rowSize > 0 ? Math.floor(chunk.remaining / rowSize) : 0;
}

export const readPalette: ChunkReader = (chunk, layout) => {
  const colors = chunk.array('colors', RgbaBytes, rowsLeft(chunk, 4));
  layout.palette = colors.map((bytes) => bytes.map((byte) => byte / 255));
};

export const readUvs: ChunkReader = (chunk, { coordinates }, content) => {
  const count = rowsLeft(chunk, coordinates.field.size * 2);
  const stored = new Float32Array(chunk.numbers('uvs', coordinates.uv, count, 2));
  content.uvs = stored.map((value) => value / coordinates.uvScale);
};

export const readPool: ChunkReader = (chunk, layout, content) => {
  const { field, positionScale } = layout.coordinates;
  const [color, skin] = [layout.color, layout.index('skin')];
  const Vertex = struct('Vertex', { xyzw: vector(field, 4), color, skin });
  const cursor = chunk.cursor.fork();
  const { count, path } = chunk.stored('vertices', Vertex, rowsLeft(chunk, Vertex.size), true);
  checkBlockSize(count * 36, 'the vertices');
  const pool = new Float32Array(count * 4);
  const colors = color.size > 0 ? new Float32Array(count * 4) : undefined;
  const poolSkins = new Int32Array(count);
  for (let row = 0; row < count; row++) {
    for (let c = 0; c < 4; c++) pool[row * 4 + c] = field.read(cursor) / positionScale;
    colors?.set(color.read(cursor), row * 4);
    poolSkins[row] = skin.read(cursor);
  }
  Object.assign(content, { pool, colors, poolSkins, poolPath: path });
  layout.poolPath = path;
};

/** The high nibble counts corners. Without corners, the record switches material or parameter. */
const RecordType = annotate(u8, (type) => {
  const parts = CORNER_PARTS.filter((_, place) => hasPart(type, place)).join(', ');
  const switched = type === 0 ? 'material' : 'parameter';
  return { meaning: type >> 4 === 0 ? `use ${switched}` : `${type >> 4} corners: ${parts}` };
});

function hasPart(type: number, place: number): boolean {
  return place === 0 || (type & (1 << (place - 1))) !== 0;
}

export const readMesh: ChunkReader = (chunk, layout, content) => {
  const { vertex, string } = layout;
  const fields = [vertex, layout.index('uv'), vertex, vertex];
  const describe = (row: RecordReader) => {
    const type = row.read('type', RecordType);
    if (type >> 4 === 0) row.read('name', string);
    for (let corner = 0; corner < type >> 4; corner++) {
      const group = row.group(`corner${corner}`, 'Corner');
      fields.forEach(
        (field, place) => hasPart(type, place) && group.read(CORNER_PARTS[place], field),
      );
    }
  };
  const cursor = chunk.cursor.fork();
  const starts = new NumberList(Uint32Array);
  const corner = new Int32Array(CORNER_WIDTH);
  const names = { material: '', parameter: '' };
  let surface: PolygonSurface | undefined;
  try {
    if (vertex.size === 0)
      throw chunk.fault('records', 'expected a header that gives vertex indices a width');
    while (cursor.remaining > 0) {
      starts.push(cursor.offset);
      const type = u8.read(cursor);
      if (type >> 4 === 0) {
        names[type === 0 ? 'material' : 'parameter'] = string.read(cursor);
        surface = undefined;
        continue;
      }
      surface ??= content.surfaceFor(chunk.pathOf('records'), names.material, names.parameter);
      for (let left = type >> 4; left > 0; left--) {
        for (let place = 0; place < CORNER_WIDTH; place++) {
          corner[place] = hasPart(type, place) ? fields[place].read(cursor) : -1;
        }
        surface.addCorner(corner);
      }
      surface.endPolygon(starts.length - 1);
    }
  } finally {
    starts.push(cursor.offset);
    chunk.lazyList('records', 'Record', starts.view(), describe, true);
  }
};

export const readVoxelTypes: ChunkReader = (chunk, layout, content) => {
  const { color, string: name } = layout;
  const Type = struct('VoxelType', {
    color,
    name,
    rotation: u8,
    shape: u8,
    itemCount: u8,
    skin: layout.index('skin'),
  });
  const Item = struct('Item', { count: u16, name });
  const rows = chunk.rows('types', 'VoxelType[]');
  while (chunk.remaining > 0) {
    const row = rows.group('', 'VoxelType');
    const type = row.read('type', Type);
    if (type.itemCount > 0) row.array('items', Item, type.itemCount);
    row.tree.node.meaning = type.name;
    content.voxelTypes.push(type);
  }
};

const MAX_RUN_LENGTH = 128;

export const readVoxelBlock: ChunkReader = (chunk, layout, content) => {
  const triple = vector(layout.voxelSize, 3);
  const Block = struct('Block', {
    name: layout.string,
    position: triple,
    size: triple,
    uncertainty: u8,
    group: u8,
  });
  const { name, position, size } = chunk.read('block', Block);
  const count = size[0] * size[1] * size[2];
  if (size.some((side) => side < 0) || count > (chunk.remaining / 2) * MAX_RUN_LENGTH) {
    throw chunk.fault('block.size', `expected a size that ${chunk.remaining} bytes can fill`);
  }
  checkBlockSize(count * 4, 'the voxels');
  const cursor = chunk.cursor.fork();
  chunk.bytes('packets', chunk.remaining);
  const cell = layout.index('voxel');
  const cells = new Int32Array(count).fill(-1);
  for (let at = 0; at < count && cursor.remaining > 0;) {
    const packet = u8.read(cursor);
    const end = at + (packet % MAX_RUN_LENGTH) + 1;
    if (packet >= MAX_RUN_LENGTH) cells.fill(cell.read(cursor), at, end);
    else for (; at < end; at++) cells[at] = cell.read(cursor);
    at = end;
  }
  content.voxelBlocks.push({ name, position, size, cells, path: chunk.tree.path });
};
