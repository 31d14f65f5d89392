import type { MaterialParameter } from '../../../asset/model/material';
import type { Vec3 } from '../../../asset/model/vectors';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { fixedString } from '../../../binary/struct/strings';
import type { FieldValue, NodeRef } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import type { Surface } from './materials';
import * as layout from './rigid-layout';

export interface Point {
  name: string;
  /** Three rows of four. */
  matrix: number[];
  bone: number;
  source: NodeRef;
}

/** A mesh's material block, which also says where the mesh goes. */
export interface RigidMaterial {
  surface: Surface;
  vertexFormat?: number;
  pivot: Vec3;
  /** The bone that carries a mesh without weights, or -1. */
  bone: number;
  points: Point[];
}

function named(
  list: { id: number; value: FieldValue }[],
  kind: string,
  names: Record<number, string | undefined> = {},
): MaterialParameter[] {
  return list.map(({ id, value }) => ({ name: names[id] ?? `${kind} ${id}`, value }));
}

/** Terrain, rivers and projected decals have short blocks of their own, which begin with a name. */
function readShortBlock(context: DecodeContext, reader: RecordReader, size: number): RigidMaterial {
  const name = reader.read('name', fixedString(Math.min(size, size >= 256 ? 256 : 64)));
  const source = context.ref(reader.tree.path);
  const surface = { name, context, source, textures: [], parameters: [], hasAlpha: false };
  return { surface, pivot: [0, 0, 0], bone: -1, points: [] };
}

export function readRigidMaterial(
  context: DecodeContext,
  reader: RecordReader,
  size: number,
): RigidMaterial {
  if (size < layout.MaterialHeader.size) return readShortBlock(context, reader, size);
  const header = reader.read('header', layout.MaterialHeader);
  reader.tree.node.meaning = header.name;
  const points = reader.array(
    'attachmentPoints',
    layout.AttachmentPoint,
    header.attachmentPointCount,
  );
  const textures = reader.array('textures', layout.TextureRecord, header.textureCount);
  const strings = reader.array('strings', layout.StringParameter, header.stringCount);
  const floats = reader.array('floats', layout.FloatParameter, header.floatCount);
  const integers = reader.array('integers', layout.IntegerParameter, header.integerCount);
  const vectors = reader.array('vectors', layout.VectorParameter, header.vectorCount);
  const surface: Surface = {
    name: header.name,
    context,
    source: context.ref(reader.tree.path),
    hasAlpha: integers.some(({ id, value }) => layout.INTEGER_NAMES[id] === 'alpha' && value > 0),
    textures: textures.map(({ type, path }, i) => ({
      slot: layout.TEXTURE_SLOTS[type] ?? `texture ${type}`,
      path,
      field: `${reader.pathOf('textures')}[${i}].path`,
    })),
    parameters: [
      ...named(strings, 'string'),
      ...named(floats, 'float', layout.FLOAT_NAMES),
      ...named(integers, 'integer', layout.INTEGER_NAMES),
      ...named(vectors, 'vector'),
    ],
  };
  return {
    surface,
    vertexFormat: header.vertexFormat,
    pivot: header.pivot as Vec3,
    bone: header.matrixIndex,
    points: points.map((point, i) => ({
      ...point,
      source: context.ref(`${reader.pathOf('attachmentPoints')}[${i}]`),
    })),
  };
}
