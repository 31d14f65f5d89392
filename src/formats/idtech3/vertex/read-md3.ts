import type { VertexFrames } from '../../../asset/model';
import { viewOf } from '../../../binary/byte-cursor';
import { arrayOf } from '../../../binary/composites';
import type { ValueOf } from '../../../binary/field';
import type { RecordReader } from '../../../binary/record-reader';
import { transformFromAxes } from '../../../asset/transforms';
import type { DecodeContext } from '../../format';
import { checkRecordSize } from '../layout';
import { Md3Frame, Md3Header, Md3Shader, Md3SurfaceHeader, Md3Tag } from './md3-layout';
import { Md3Vertex, POSITION_SCALE, TagHeader } from './md3-layout';
import type { FrameModel, FrameSurface, FrameTag } from './frame-model';

const SINES = Float32Array.from({ length: 256 }, (_, step) => Math.sin((step * Math.PI) / 128));
const QUARTER_TURN = 64;

export function unpackVertices(bytes: Uint8Array, count: number): VertexFrames {
  const view = viewOf(bytes);
  const positions = new Float32Array((bytes.length / Md3Vertex.size) * 3);
  const normals = new Float32Array(positions.length);
  for (let at = 0, out = 0; at < bytes.length; at += Md3Vertex.size, out += 3) {
    positions[out] = view.getInt16(at, true) * POSITION_SCALE;
    positions[out + 1] = view.getInt16(at + 2, true) * POSITION_SCALE;
    positions[out + 2] = view.getInt16(at + 4, true) * POSITION_SCALE;
    const fromZ = bytes[at + 6];
    const azimuth = bytes[at + 7];
    normals[out] = SINES[(azimuth + QUARTER_TURN) & 255] * SINES[fromZ];
    normals[out + 1] = SINES[azimuth] * SINES[fromZ];
    normals[out + 2] = SINES[(fromZ + QUARTER_TURN) & 255];
  }
  return { count, positions, normals };
}

/** The surface's own frame count is sometimes 0 with the data there, so the file's is used. */
function readSurface(surface: RecordReader, frameCount: number): FrameSurface {
  const start = surface.offset;
  const header = surface.read('header', Md3SurfaceHeader);
  const { vertexCount, triangleCount } = header;
  const at = (offset: number) => surface.seek(start + offset);
  surface.tree.node.meaning = header.name;

  const shaders = at(header.shaderOffset).array('shaders', Md3Shader, header.shaderCount);
  const indices = at(header.triangleOffset).numbers('triangles', 'u32', triangleCount, 3);
  const uvs = at(header.uvOffset).numbers('uvs', 'f32', vertexCount, 2);
  const frame = arrayOf(Md3Vertex, vertexCount, true);
  const storedFrames = vertexCount > 0 ? frameCount : 0;
  const { bytes } = at(header.vertexOffset).stored('frames', frame, storedFrames, true);

  const dataSize = bytes.length + indices.byteLength + shaders.length * Md3Shader.size;
  checkRecordSize(surface, header.endOffset, Md3SurfaceHeader.size + dataSize);
  at(header.endOffset);
  return {
    name: header.name,
    shader: shaders.at(0)?.name ?? '',
    indices,
    uvs,
    frames: unpackVertices(bytes, frameCount),
    path: surface.tree.path,
    vertexPath: surface.pathOf('frames') + '[{frame}]',
  };
}

export function readFrameBounds(reader: RecordReader, frameCount: number): number {
  if (frameCount === 0) throw reader.fault('header.frameCount', 'expected at least one frame');
  const { min, max } = reader.stored('frames', Md3Frame, frameCount).at(0);
  // Exporters leave the bounds of an empty model inside out.
  return min[0] <= max[0] ? Math.max(...[...min, ...max].map(Math.abs)) : 0;
}

function frameTag({ name, origin, axes }: ValueOf<typeof Md3Tag>): FrameTag {
  return { name, ...transformFromAxes(origin, axes) };
}

/** A TAG file is one frame of an MD3's tags. */
export async function readTagFile(context: DecodeContext): Promise<FrameModel> {
  const reader = await context.reader();
  const { version, tagCount } = reader.read('header', TagHeader);
  const tags = reader.rows('tags').array('', Md3Tag, tagCount).map(frameTag);
  return { version, frameCount: 1, reach: 0, surfaces: [], tagsAt: () => tags };
}

export async function readMd3(context: DecodeContext): Promise<FrameModel> {
  const reader = await context.reader();
  const header = reader.read('header', Md3Header);
  const { frameCount, tagCount } = header;
  const reach = readFrameBounds(reader.seek(header.frameOffset), frameCount);

  const tagFrames = reader
    .seek(header.tagOffset)
    .stored('tags', arrayOf(Md3Tag, tagCount), tagCount > 0 ? frameCount : 0);
  const tagsAt = (frame: number): FrameTag[] => tagFrames.at(frame).map(frameTag);

  const surfaces = reader
    .seek(header.surfaceOffset)
    .list(
      'surfaces',
      header.surfaceCount,
      (row) => readSurface(row, frameCount),
      Md3SurfaceHeader.size,
    );
  return { version: header.version, frameCount, reach, surfaces, tagsAt };
}
