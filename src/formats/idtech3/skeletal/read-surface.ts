import { MAX_INFLUENCES, type Influences } from '../../../asset/model/model';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { checkRoom } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { checkRecordSize } from '../../shared/idtech/layout';
import { MdmVertex, SurfaceHeader, Weight } from './skeletal-layout';

export interface WeightedSurface {
  name: string;
  shader: string;
  path: string;
  indices: Uint32Array;
  uvs: Float32Array;
  normals: Float32Array;
  influences: Influences;
  /** The most weights that one vertex has in the file. */
  maxWeights: number;
}

type VertexField = Field<{ weightCount: number }>;

/** An MDS vertex begins as an MDM vertex does. */
const VERTEX = MdmVertex.offsets;
const WEIGHT = Weight.offsets;

/** Vertices differ in size, so this finds where each begins, and where the last ends. */
function walkVertices(surface: RecordReader, vertex: VertexField, count: number) {
  const { cursor } = surface;
  const view = viewOf(cursor.bytes);
  checkRoom(cursor, count, vertex.size);
  const starts = new Uint32Array(count + 1);
  let maxWeights = 1;
  let at = cursor.offset;
  for (let index = 0; index < count; index++) {
    starts[index] = at;
    const fits = at + vertex.size <= view.byteLength;
    const weights = fits ? view.getUint32(at + VERTEX.weightCount, true) : 0;
    at += vertex.size + weights * Weight.size;
    if (at > view.byteLength) {
      throw surface.fault('header.vertexCount', `vertex ${index} runs past the end of the file`);
    }
    maxWeights = Math.max(maxWeights, weights);
  }
  starts[count] = at;
  return { starts, maxWeights };
}

function unpackVertices(view: DataView, starts: Uint32Array, headSize: number, perVertex: number) {
  const count = starts.length - 1;
  const normals = new Float32Array(count * 3);
  const uvs = new Float32Array(count * 2);
  const joints = new Uint16Array(count * perVertex);
  const weights = new Float32Array(joints.length);
  const offsets = new Float32Array(joints.length * 3);
  for (let vertex = 0; vertex < count; vertex++) {
    const start = starts[vertex];
    for (let c = 0; c < 3; c++)
      normals[vertex * 3 + c] = view.getFloat32(start + VERTEX.normal + c * 4, true);
    for (let c = 0; c < 2; c++)
      uvs[vertex * 2 + c] = view.getFloat32(start + VERTEX.uv + c * 4, true);
    const end = Math.min(starts[vertex + 1], start + headSize + perVertex * Weight.size);
    for (
      let at = start + headSize, slot = vertex * perVertex;
      at < end;
      at += Weight.size, slot++
    ) {
      joints[slot] = Math.min(view.getUint32(at + WEIGHT.bone, true), 0xffff);
      weights[slot] = view.getFloat32(at + WEIGHT.weight, true);
      for (let c = 0; c < 3; c++)
        offsets[slot * 3 + c] = view.getFloat32(at + WEIGHT.position + c * 4, true);
    }
  }
  return { normals, uvs, influences: { perVertex, joints, weights, offsets } };
}

export function readSurface(surface: RecordReader, vertex: VertexField): WeightedSurface {
  const start = surface.offset;
  const header = surface.read('header', SurfaceHeader);
  const { name, shader, vertexCount } = header;
  const at = (offset: number) => surface.seek(start + offset);
  surface.tree.node.meaning = name;

  const { starts, maxWeights } = walkVertices(at(header.vertexOffset), vertex, vertexCount);
  const describeVertex = (row: RecordReader) =>
    void row.array('weights', Weight, row.read('vertex', vertex).weightCount);
  if (vertexCount > 0) surface.lazyList('vertices', 'Vertex', starts, describeVertex, true);
  const indices = at(header.triangleOffset).numbers('triangles', 'u32', header.triangleCount, 3);
  at(header.collapseMapOffset).storedNumbers('collapseMap', 'i32', vertexCount);
  at(header.boneReferenceOffset).storedNumbers('boneReferences', 'i32', header.boneReferenceCount);
  const dataSize = starts[vertexCount] - starts[0] + indices.byteLength;
  checkRecordSize(surface, header.endOffset, SurfaceHeader.size + dataSize);
  at(header.endOffset);

  const perVertex = Math.min(maxWeights, MAX_INFLUENCES);
  const vertices = unpackVertices(viewOf(surface.cursor.bytes), starts, vertex.size, perVertex);
  return { name, shader, path: surface.tree.path, indices, maxWeights, ...vertices };
}
