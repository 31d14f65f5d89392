import type { Influences } from '../../asset/model/model';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { i32 } from '../../binary/struct/scalars';
import type { DecodeContext } from '../format';
import { InterleavedBuffer } from '../shared/geometry/interleaved';
import { checkCount, checkName, checkSurface } from '../shared/idtech/engine-limits';
import {
  boneReferenceOf,
  GlmHeader,
  GlmVertex,
  SurfaceHeader,
  SurfaceInfo,
  weightCountOf,
} from './ghoul2-layout';

export interface GlmSurface {
  info: ValueOf<typeof SurfaceInfo>;
  /** The paths of its record in the hierarchy, and of its own. */
  infoPath: string;
  path: string;
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
  indices: Uint32Array;
  /** The joints are bones of the skeleton that the model was made for. */
  influences: Influences;
}

export interface Glm {
  context: DecodeContext;
  header: ValueOf<typeof GlmHeader>;
  lods: GlmSurface[][];
}

const MAX_WEIGHTS = 4;
/** A vertex has five bits for each bone. */
const MAX_BONE_REFERENCES = 32;
const NO_BONE = 0xffff;

function unpackVertices(bytes: Uint8Array, boneReferences: Int32Array) {
  const { size, offsets } = GlmVertex;
  const vertices = new InterleavedBuffer(bytes, size);
  const positions = vertices.floats(offsets.position, 'f32', 3);
  const normals = vertices.floats(offsets.normal, 'f32', 3);
  const bones = vertices.integers(offsets.bones, 'u32');
  const lowBits = vertices.integers(offsets.weightLowBits, 'u8', MAX_WEIGHTS);
  const joints = new Uint16Array(lowBits.length);
  const weights = new Float32Array(lowBits.length);
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    const packed = bones[vertex];
    const last = weightCountOf(packed) - 1;
    let remainder = 1;
    for (let i = 0; i <= last; i++) {
      const stored =
        (lowBits[vertex * MAX_WEIGHTS + i] + ((packed >>> (20 + 2 * i)) & 3) * 256) / 1023;
      joints[vertex * MAX_WEIGHTS + i] = boneReferences[boneReferenceOf(packed, i)] ?? NO_BONE;
      weights[vertex * MAX_WEIGHTS + i] = i === last ? Math.max(0, remainder) : stored;
      remainder -= stored;
    }
  }
  return { positions, normals, influences: { perVertex: MAX_WEIGHTS, joints, weights } };
}

export async function readGlm(context: DecodeContext): Promise<Glm> {
  const reader = await context.reader();
  const header = reader.read('header', GlmHeader);
  const { surfaceCount } = header;
  const offsets = reader.numbers('hierarchyOffsets', 'i32', surfaceCount);
  const readInfo = (row: RecordReader, index: number) => {
    const info = row.seek(GlmHeader.size + offsets[index]).read('surface', SurfaceInfo);
    row.tree.node.meaning = info.name;
    row.storedNumbers('children', 'i32', info.childCount);
    checkName(context, row.pathOf('surface.shader'), info.shader);
    return info;
  };
  const infos = reader.list('hierarchy', surfaceCount, readInfo, SurfaceInfo.size);

  // Surfaces are found by offsets, so a lying file could have them share, and multiply, their data.
  let unclaimed = reader.cursor.bytes.length;
  const readSurface = (row: RecordReader, index: number): GlmSurface => {
    const start = row.offset;
    const at = (offset: number) => row.seek(start + offset);
    const { vertexCount, triangleCount, boneReferenceCount, ...where } = row.read(
      'header',
      SurfaceHeader,
    );
    const indices = at(where.triangleOffset).numbers('triangles', 'u32', triangleCount, 3);
    const { bytes } = at(where.vertexOffset).stored('vertices', GlmVertex, vertexCount, true);
    const uvs = row.numbers('uvs', 'f32', vertexCount, 2);
    const bones = at(where.boneReferenceOffset).numbers(
      'boneReferences',
      'i32',
      boneReferenceCount,
    );
    unclaimed -= SurfaceHeader.size + bytes.length + indices.byteLength + bones.byteLength;
    if (unclaimed < 0) throw row.fault('header', 'the surfaces hold more data than the file');

    const info = infos[index];
    const { path } = row.tree;
    row.tree.node.meaning = info.name;
    checkSurface(context, { name: info.name, path, uvs, indices });
    checkCount(
      context,
      'bone-limit',
      path,
      `bones in "${info.name}"`,
      boneReferenceCount,
      MAX_BONE_REFERENCES,
    );
    return {
      info,
      infoPath: `hierarchy[${index}].surface`,
      path,
      indices,
      uvs,
      ...unpackVertices(bytes, bones),
    };
  };

  const readLod = (lod: RecordReader) => {
    const start = lod.offset;
    const size = lod.read('endOffset', i32);
    const table = lod.offset;
    const starts = lod.numbers('surfaceOffsets', 'i32', surfaceCount);
    const surfaces = lod.list('surfaces', surfaceCount, (row, index) =>
      readSurface(row.seek(table + starts[index]), index),
    );
    lod.seek(start + size);
    return surfaces;
  };
  const lods = reader
    .seek(header.lodOffset)
    .list('lods', header.lodCount, readLod, SurfaceHeader.size);
  return { context, header, lods };
}
