// Format reference: https://github.com/Frodo45127/rpfm
import { hexOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i32, u32 } from '../../../binary/struct/scalars';
import { stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { BUILDING_VERSIONS } from '../detect';
import { Box, countedList, str8 } from '../fields';
import { buildingModel, levelOfMesh, type Level } from './building';
import { readCollisionMesh } from './collision-mesh';
import { placement } from './logic-layout';
import { markerAt } from './overlay-shapes';
import { LevelReader, textField } from './read-level';

const CollisionHeader = struct('CollisionHeader', { magic: hexOf(u32), version: u32, box: Box });

/** There is no count: meshes run to the end of the file. */
async function readCollision(context: DecodeContext) {
  const reader = await context.reader();
  const { version } = reader.read('header', CollisionHeader);
  if (version !== 20 && version !== 21) {
    throw reader.fault(
      'header.version',
      `expected version 20 or 21, found ${version}`,
      'unsupported',
    );
  }
  const rows = reader.rows('meshes');
  const levels: Level[] = [];
  while (reader.remaining > 0) {
    const row = rows.group('', 'CollisionMesh');
    levels.push(levelOfMesh(readCollisionMesh(context, row, str8)));
    row.read('reserved', i32);
    row.read('box', Box);
  }
  return { version, levels };
}

export const decodeCollision: Decoder = async (context) => {
  const { version, levels } = await readCollision(context);
  return { version: String(version), model: buildingModel(context, levels) };
};

function readPiece(context: DecodeContext, piece: RecordReader, version: number): Level[] {
  const name = (piece.tree.node.meaning = piece.read('name', textField(version)));
  piece.read('node', placement(textField(version)));
  piece.read('unknown', i32);
  if (version >= 21) piece.read('unknown', i32);
  const levels = countedList(piece, 'levels', (row) =>
    new LevelReader(context, row, version, name).read(),
  );
  piece.read('unknown', f32);
  return levels;
}

/** Later versions keep their triangles in a file beside them. */
async function levelsBeside(context: DecodeContext): Promise<Level[]> {
  const name = `${stemOf(context.file.path)}.collision`;
  const file = await context.find({
    name,
    role: 'collision',
    paths: [`./${name}`],
    optional: true,
  });
  return (file && (await context.read(file, readCollision))?.levels) ?? [];
}

export const decodeBuildingLogic: Decoder = async (context) => {
  const reader = await context.reader();
  const version = reader.read('version', u32);
  if (!BUILDING_VERSIONS.includes(version)) {
    const message = `expected one of the versions ${BUILDING_VERSIONS.join(', ')}, found ${version}`;
    throw reader.fault('version', message, 'unsupported');
  }
  if (version === 0) {
    const level = new LevelReader(context, reader, version, 'piece').read();
    return { version: '0', model: buildingModel(context, [level]) };
  }

  if (version < 20) reader.read('box', Box);
  const flag = reader.read('flag', placement(textField(version)));
  reader.read('unknown', i32);
  const levels = countedList(reader, 'pieces', (piece) =>
    readPiece(context, piece, version),
  ).flat();
  if (reader.remaining > 0) {
    const message = `${reader.remaining} bytes follow the last piece`;
    context.report('warning', 'damaged', message, { offset: reader.offset });
  }
  const marker = {
    name: flag.name || 'flag',
    group: 'Flag',
    lines: markerAt(flag.matrix),
    source: context.ref('flag'),
  };
  const beside = version >= 18 ? await levelsBeside(context) : [];
  return {
    version: String(version),
    model: buildingModel(context, [...levels, ...beside], [marker]),
  };
};
