import type { Geometry } from '../../../asset/model/model';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { DecodeContext } from '../../format';
import type { Budget } from '../../shared/budget';
import type { ComponentType } from '../../shared/geometry/interleaved';
import { sequence } from '../../shared/geometry/topology';
import type { ClusterObject } from '../cluster/object';
import type { Cluster } from '../cluster/read-cluster';
import { readTriangles, unrollRuns, type Topology } from '../indices';
import {
  elementEnd,
  readInfluences,
  readVertices,
  vertexField,
  type Element,
  type Stream,
  type Streams,
} from '../vertex-streams';

/** A stored type is 4 × its place here + components − 1. */
const KINDS: [type: ComponentType, normalized?: boolean][] = [
  ['f32'],
  ['f16'],
  ['u32'],
  ['u16'],
  ['u8'],
  ['u16', true],
  ['u8', true],
  ['i32'],
  ['i16'],
  ['i8'],
  ['i16', true],
  ['i8', true],
];
const TOPOLOGIES: Partial<Record<number, Topology>> = { 2: 'list', 3: 'strip', 4: 'fan' };

type SetStream = Stream & { set: number; count: number; path: string };

function readType(object: ClusterObject) {
  const stored = object.number('m_type');
  if (!(stored >> 2 in KINDS)) {
    throw object.fault('m_type', `the data type ${stored} is not read`, 'unsupported');
  }
  const [type, normalized = false] = KINDS[stored >> 2];
  return { type, normalized, components: (stored & 3) + 1 };
}

/** Reads mesh segments, and records their buffers in the tree. */
export class SegmentReader {
  private rows?: RecordReader;

  constructor(
    private readonly context: DecodeContext,
    private readonly cluster: Cluster,
    private readonly budget: Budget,
  ) {}

  /** `mainUvSet` is the stream set that the shader takes as its first, if the instance says so. */
  read(segment: ClusterObject, mainUvSet?: number): Geometry {
    const primitive = segment.number('m_primitiveType');
    const topology = TOPOLOGIES[primitive];
    if (!topology) {
      const message = `primitive type ${primitive} has no triangles`;
      throw segment.fault('m_primitiveType', message, 'unsupported');
    }
    const row = (this.rows ??= this.cluster.data.rows('segments')).group('', 'Buffers');
    const blocks = row.rows('vertexBlocks');
    const rank = ({ name, set }: SetStream) => (name === 'ST' && set === mainUvSet ? -1 : set);
    const all = segment
      .objects('m_vertexData')
      .flatMap((block) => this.readBlock(block, blocks))
      .sort((a, b) => rank(a) - rank(b));
    const position = all.find(({ name }) => /^(Skinnable)?Vertex$/.test(name));
    if (!position) throw segment.fault('m_vertexData', 'expected a stream of positions');

    const { count } = position;
    const named = (wanted: RegExp) =>
      all.filter((stream) => wanted.test(stream.name) && stream.count >= count);
    const streams: Streams = {
      position,
      normal: named(/^(Skinnable)?Normal$/).at(0),
      color: named(/^Color$/).at(0),
      uvs: named(/^ST$/),
      joints: named(/^SkinIndices$/).at(0),
      weights: named(/^SkinWeights$/).at(0),
    };
    const palette = segment.objects('m_skinBones').map((b) => b.number('m_skeletonMatrixIndex'));
    const jointOf = (stored: number) => (palette.length > 0 ? palette[stored] : stored);
    return {
      ...readVertices(streams, count, this.budget),
      ...this.readIndices(segment.struct('m_indexData'), row, topology, count),
      influences: readInfluences(streams, count, jointOf),
      vertexSource: { array: this.context.ref(position.path) },
    };
  }

  private readBlock(block: ClusterObject, blocks: RecordReader): SetStream[] {
    const { dataStart, header } = this.cluster;
    const [stride, count] = [block.number('m_stride'), block.number('m_elementCount')];
    const elements = block.objects('m_streams').map((stream): Element & { set: number } => {
      const element = {
        name: stream.text('m_renderDataType'),
        offset: stream.number('m_offset'),
        set: stream.number('m_streamSet'),
        ...readType(stream),
      };
      if (element.offset >= 0 && elementEnd(element) <= stride) return element;
      throw stream.fault('m_offset', `the stream does not fit in a vertex of ${stride} bytes`);
    });
    const verticesStart = dataStart + header.number('m_indexBufferSize');
    blocks.seek(verticesStart + block.number('m_offsetInVertexBuffer'));
    const { bytes, path } = blocks.stored('', vertexField(elements, stride), count, true);
    return elements.map((element) => ({ bytes, stride, count, path, ...element }));
  }

  private readIndices(
    block: ClusterObject,
    row: RecordReader,
    topology: Topology,
    vertices: number,
  ) {
    const count = block.number('m_elementCount');
    if (count === 0) {
      const corners = sequence(vertices);
      return { indices: topology === 'list' ? corners : unrollRuns(corners, topology).indices };
    }
    const { type } = readType(block);
    if (type !== 'u8' && type !== 'u16' && type !== 'u32') {
      throw block.fault('m_type', `expected unsigned indices, found ${type}`);
    }
    row.seek(this.cluster.dataStart + block.number('m_offsetInIndexBuffer'));
    const triangles = readTriangles(this.context, row, { type, count, topology });
    this.budget.spendNumbers(triangles.indices.length);
    return triangles;
  }
}
