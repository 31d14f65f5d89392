import type { Geometry } from '../../../asset/model/model';
import { rawBytes, struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { Budget } from '../../shared/budget';
import type { Property } from '../property';
import { readLayout, type Element } from './vertex-layout';
import { readVertices, type Quantization } from './vertices';

/** One submesh at one level of detail. */
export interface Chunk {
  /** Its place in the file, which is its bit in a chunk mask and its place in an appearance. */
  index: number;
  info: Property;
  geometry: Geometry;
  lodMask: number;
  /** Unset for chunks that only cast shadows. */
  isInScene: boolean;
}

/** Chunks may share their data. This bounds how often. */
const MAX_SHARING = 8;

/** Describes each stream as an array of vertices, and returns the path of the positions' one. */
function describeStreams(reader: RecordReader, elements: Element[], count: number): string {
  let positionsPath = '';
  for (const stream of new Set(elements.map((element) => element.stream))) {
    const own = elements.filter((element) => element.stream === stream);
    const members: Record<string, Field<unknown>> = {};
    for (const { usage, field } of own) members[usage in members ? `${usage}1` : usage] = field;
    const [{ offset, stride }] = own;
    const spare = stride - struct('', members).size;
    if (spare > 0) members.padding = rawBytes(spare);
    if (spare < 0 || !reader.seek(offset).cursor.has(count * stride)) continue;
    const { path } = reader.stored(`stream${stream}`, struct('Vertex', members), count, true);
    if ('Position' in members) positionsPath = path;
  }
  return positionsPath;
}

function readGeometry(info: Property, reader: RecordReader, header: Property, box: Quantization) {
  const { bytes } = reader.cursor;
  const count = info.get('numVertices').count();
  const elements = readLayout(info.get('chunkVertices'), count, bytes.length);
  const vertices = readVertices(bytes, count, elements, box);
  if (!vertices) throw info.fault('expected positions among the vertex elements');
  const positionsPath = describeStreams(reader, elements, count);

  const stored = info.get('chunkIndices');
  const type = stored.get('pe').text() === 'IBCT_IndexUInt' ? 'u32' : 'u16';
  reader.seek(header.get('indexBufferOffset').count() + stored.get('teOffset').count());
  const triangles = Math.floor(info.get('numIndices').count() / 3);
  return {
    ...vertices,
    indices: reader.numbers('triangles', type, triangles, 3),
    vertexSource: positionsPath ? { array: info.context.ref(positionsPath) } : undefined,
    triangleSource: { array: info.context.ref(reader.pathOf('triangles')) },
  };
}

/** The chunks of a `rendRenderMeshBlob`. A damaged one costs only itself. */
export function readChunks(blob: Property): Chunk[] {
  const header = blob.get('header');
  const infos = header.get('renderChunkInfos').items();
  if (infos.length === 0) return [];
  const { bytes, tree } = blob.get('renderBuffer').requireBuffer();
  const rows = RecordReader.over(bytes, tree).rows('chunks');
  const box = {
    scale: header.get('quantizationScale').vector(),
    offset: header.get('quantizationOffset').vector(),
  };
  const budget = new Budget('geometry', bytes.length * MAX_SHARING);
  return infos.flatMap((info, index) => {
    const row = rows.group('', 'chunk');
    if (info.get('numVertices').number() === 0) return [];
    const geometry = blob.context.attempt(`chunk ${index}`, () =>
      readGeometry(info, row, header, box),
    );
    if (!geometry) return [];
    budget.spend(geometry.positions.length * 2 + geometry.indices.byteLength);
    const isInScene = info.get('renderMask').text().includes('MCF_RenderInScene');
    return { index, info, geometry, lodMask: info.get('lodMask').number() & 0xff, isInScene };
  });
}
