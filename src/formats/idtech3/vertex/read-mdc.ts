import type { Vec3, VertexFrames } from '../../../asset/model';
import { hexOf, offsetOf } from '../../../binary/annotations';
import { arrayOf, struct, vector } from '../../../binary/composites';
import { checkBlockSize } from '../../../binary/limits';
import type { RecordReader } from '../../../binary/record-reader';
import { i16, i32, u8 } from '../../../binary/scalars';
import { fixedString } from '../../../binary/strings';
import type { DecodeContext } from '../../format';
import { quatFromAngles } from '../conventions';
import { checkRecordSize, count, name, recordOffset, versionOf } from '../layout';
import type { FrameModel, FrameSurface, FrameTag } from './frame-model';
import { commonHeaderFields, Md3Shader, Md3Vertex, POSITION_SCALE } from './md3-layout';
import { readFrameBounds, unpackVertices } from './read-md3';

const MdcHeader = struct('MdcHeader', {
  magic: fixedString(4),
  version: versionOf(2),
  ...commonHeaderFields,
  tagNameOffset: offsetOf(i32),
  tagOffset: offsetOf(i32),
  surfaceOffset: offsetOf(i32),
  endOffset: i32,
});

const MdcSurfaceHeader = struct('MdcSurfaceHeader', {
  ident: hexOf(i32),
  name,
  flags: hexOf(i32),
  deltaFrameCount: count,
  baseFrameCount: count,
  shaderCount: count,
  vertexCount: count,
  triangleCount: count,
  triangleOffset: recordOffset,
  shaderOffset: recordOffset,
  uvOffset: recordOffset,
  baseFrameOffset: recordOffset,
  deltaFrameOffset: recordOffset,
  baseIndexOffset: recordOffset,
  deltaIndexOffset: recordOffset,
  endOffset: recordOffset,
});

const MdcTag = struct('MdcTag', { position: vector(i16, 3), angles: vector(i16, 3) });
const MdcDelta = struct('MdcDelta', { offset: vector(u8, 3), normal: u8 });

const TAG_ANGLE_UNIT = (2 * Math.PI) / 32700;
const DELTA_UNIT = 0.05;
const DELTA_ZERO = 127;
/** Rings of normals, in sixteenths of a half turn from +Z. */
const NORMAL_RINGS = [8, 9, 10, 11, 12, 13, 14, 15, 7, 6, 5, 4, 3, 2, 1];

const DELTA_NORMALS = NORMAL_RINGS.flatMap((ring) => {
  const fromZ = (ring * Math.PI) / 16;
  const length = 32 - 4 * Math.abs(ring - 8);
  return Array.from({ length }, (_, step) => {
    const azimuth = (step * 2 * Math.PI) / length;
    const radius = Math.sin(fromZ);
    return [radius * Math.cos(azimuth), radius * Math.sin(azimuth), Math.cos(fromZ)];
  }).flat();
});

function addDeltas({ positions, normals }: VertexFrames, first: number, deltas: Uint8Array): void {
  for (let at = 0, out = first; at < deltas.length; at += MdcDelta.size, out += 3) {
    for (let axis = 0; axis < 3; axis++) {
      positions[out + axis] += (deltas[at + axis] - DELTA_ZERO) * DELTA_UNIT;
      normals[out + axis] = DELTA_NORMALS[deltas[at + 3] * 3 + axis];
    }
  }
}

/** `claim` is told how many vertices the frames unpack to, since frames can share their data. */
function readSurface(
  surface: RecordReader,
  frameCount: number,
  claim: (vertices: number) => void,
): FrameSurface {
  const start = surface.offset;
  const header = surface.read('header', MdcSurfaceHeader);
  const { vertexCount, triangleCount } = header;
  const at = (offset: number) => surface.seek(start + offset);
  const ifUsed = (frames: number) => (vertexCount > 0 ? frames : 0);
  surface.tree.node.meaning = header.name;

  const shaders = at(header.shaderOffset).array('shaders', Md3Shader, header.shaderCount);
  const indices = at(header.triangleOffset).numbers('triangles', 'u32', triangleCount, 3);
  const uvs = at(header.uvOffset).numbers('uvs', 'f32', vertexCount, 2);
  const baseFrame = arrayOf(Md3Vertex, vertexCount, true);
  const deltaFrame = arrayOf(MdcDelta, vertexCount, true);
  const bases = at(header.baseFrameOffset).stored(
    'baseFrames',
    baseFrame,
    ifUsed(header.baseFrameCount),
    true,
  );
  const deltas = at(header.deltaFrameOffset).stored(
    'deltaFrames',
    deltaFrame,
    ifUsed(header.deltaFrameCount),
    true,
  );
  const baseIndex = at(header.baseIndexOffset).numbers('baseIndex', 'i16', ifUsed(frameCount));
  const deltaIndex = at(header.deltaIndexOffset).numbers(
    'deltaIndex',
    'i16',
    deltas.count > 0 ? frameCount : 0,
  );
  const dataSize = bases.bytes.length + indices.byteLength + shaders.length * Md3Shader.size;
  checkRecordSize(surface, header.endOffset, MdcSurfaceHeader.size + dataSize);
  at(header.endOffset);

  claim(frameCount * vertexCount);
  const packed = new Uint8Array(frameCount * baseFrame.size);
  baseIndex.forEach((base, frame) => {
    if (base < 0 || base >= bases.count) {
      throw surface.fault(`baseIndex[${frame}]`, `there is no base frame ${base}`);
    }
    const from = base * baseFrame.size;
    packed.set(bases.bytes.subarray(from, from + baseFrame.size), frame * baseFrame.size);
  });
  const frames = unpackVertices(packed, frameCount);
  deltaIndex.forEach((delta, frame) => {
    if (delta < 0) return;
    if (delta >= deltas.count) {
      throw surface.fault(`deltaIndex[${frame}]`, `there is no compressed frame ${delta}`);
    }
    const from = delta * deltaFrame.size;
    addDeltas(frames, frame * vertexCount * 3, deltas.bytes.subarray(from, from + deltaFrame.size));
  });
  const shader = shaders.at(0)?.name ?? '';
  const vertexPath = `${bases.path}[${baseIndex.at(0) ?? 0}]`;
  return { name: header.name, shader, indices, uvs, frames, path: surface.tree.path, vertexPath };
}

const UNPACKED_VERTEX_BYTES = 32;

export async function readMdc(context: DecodeContext): Promise<FrameModel> {
  const reader = await context.reader();
  const header = reader.read('header', MdcHeader);
  const { version, frameCount, tagCount } = header;
  const reach = readFrameBounds(reader.seek(header.frameOffset), frameCount);
  const names = reader.seek(header.tagNameOffset).array('tagNames', name, tagCount);
  const tagFrames = reader
    .seek(header.tagOffset)
    .stored('tags', arrayOf(MdcTag, tagCount), tagCount > 0 ? frameCount : 0);
  const tagsAt = (frame: number): FrameTag[] =>
    tagFrames.at(frame).map(({ position, angles: [pitch, yaw, roll] }, slot) => ({
      name: names[slot],
      translation: position.map((value) => value * POSITION_SCALE) as Vec3,
      rotation: quatFromAngles(pitch, yaw, roll, TAG_ANGLE_UNIT),
      scale: [1, 1, 1],
    }));

  let unpacked = 0;
  const claim = (vertices: number) =>
    checkBlockSize((unpacked += vertices * UNPACKED_VERTEX_BYTES), 'the vertex frames');
  const surfaces = reader
    .seek(header.surfaceOffset)
    .list(
      'surfaces',
      header.surfaceCount,
      (row) => readSurface(row, frameCount, claim),
      MdcSurfaceHeader.size,
    );
  return { version, frameCount, reach, surfaces, tagsAt };
}
