import type { Geometry } from '../../../asset/model/model';
import type { ValueOf } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import { readRigidMaterial, type RigidMaterial } from './read-rigid-material';
import { FileHeader, LodV6, LodV7, MATERIAL_KINDS, MeshHeader } from './rigid-layout';
import { unpackVertices } from './rigid-vertices';
import { vertexLayout } from './vertex-layouts';

export interface RigidMesh extends RigidMaterial {
  name: string;
  lod: number;
  /** Its place among the meshes of its level. */
  index: number;
  geometry: Geometry;
  isAuxiliary: boolean;
  source: NodeRef;
}

export interface RigidModel {
  context: DecodeContext;
  version: number;
  skeleton: string;
  meshes: RigidMesh[];
}

const AUXILIARY_KINDS = /^(collision|not rendered|water displacement)/;

/** Offsets count from the mesh's `start`. The stride is not stored, but follows from them. */
function readMesh(
  context: DecodeContext,
  row: RecordReader,
  start: number,
  header: ValueOf<typeof MeshHeader>,
) {
  const { vertexOffset, vertexCount, indexOffset, indexCount } = header;
  const material = readRigidMaterial(
    context,
    row.group('material'),
    vertexOffset - MeshHeader.size,
  );
  row.tree.node.meaning = material.surface.name;
  const extraBytes = start + vertexOffset - row.offset;
  if (extraBytes < 0)
    throw row.fault('header.vertexOffset', 'expected the vertices after the material');
  if (extraBytes > 0) row.bytes('materialData', extraBytes);
  if (vertexCount === 0) return undefined;

  const stride = Math.floor((indexOffset - vertexOffset) / vertexCount);
  const layout = vertexLayout(material.vertexFormat, header.material, stride);
  if (!layout) {
    const format = material.vertexFormat ?? `of material ${header.material}`;
    throw row.fault(
      'header',
      `the vertex format ${format}, of ${stride} bytes, is not known`,
      'unsupported',
    );
  }
  const vertices = row.stored('vertices', layout.record, vertexCount, true);
  const indices = row
    .seek(start + indexOffset)
    .numbers('triangles', 'u16', Math.floor(indexCount / 3), 3);
  const geometry: Geometry = {
    ...unpackVertices(vertices.bytes, layout),
    indices,
    vertexSource: { array: context.ref(vertices.path) },
    triangleSource: { array: context.ref(row.pathOf('triangles')) },
  };
  const kind = MATERIAL_KINDS[header.material] ?? String(header.material);
  material.surface.parameters.unshift({ name: 'kind', value: kind });
  const source = context.ref(row.tree.path);
  return {
    ...material,
    name: material.surface.name,
    geometry,
    isAuxiliary: AUXILIARY_KINDS.test(kind),
    source,
  };
}

export async function readRigidModel(context: DecodeContext): Promise<RigidModel> {
  const reader = await context.reader();
  const { version, lodCount, skeleton } = reader.read('header', FileHeader);
  if (version < 6 || version > 8) {
    throw reader.fault(
      'header.version',
      `expected version 6, 7 or 8, found ${version}`,
      'unsupported',
    );
  }
  const lods = reader.array('lodHeaders', version === 6 ? LodV6 : LodV7, lodCount);
  // Levels may share their meshes, but not without end.
  const budget = new Budget('meshes', reader.cursor.end * 8);
  const meshes: RigidMesh[] = [];
  reader.list('lods', lodCount, (level, lod) => {
    level.seek(lods[lod].firstMesh).list(
      'meshes',
      lods[lod].meshCount,
      (row, index) => {
        const start = row.offset;
        const header = row.read('header', MeshHeader);
        const end = Math.max(header.size, header.indexOffset + header.indexCount * 2);
        if (
          header.vertexOffset < MeshHeader.size ||
          header.vertexOffset > end ||
          start + end > row.cursor.end
        ) {
          throw row.fault('header.size', `expected a mesh of ${end} bytes within the file`);
        }
        budget.spend(end);
        const mesh = context.attempt('a mesh', () => readMesh(context, row, start, header));
        if (mesh) meshes.push({ ...mesh, lod, index });
        row.seek(start + end);
      },
      MeshHeader.size,
    );
  });
  return { context, version, skeleton, meshes };
}
