import { mat3 } from 'gl-matrix';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { encodeField, writeField, writeFields } from '../../../binary/struct/encode';
import type { ModelWriter } from '../../../export/model-writer';
import {
  Md3Frame,
  Md3Header,
  Md3Shader,
  Md3SurfaceHeader,
  Md3Tag,
  Md3Vertex,
  POSITION_SCALE,
} from '../vertex/md3-layout';
import { FRAME_CAPABILITIES, frameSource, type FrameSource, type Piece } from './frame-source';

/** `IDP3` as a number. */
const SURFACE_IDENT = 0x33504449;
const STEPS_PER_RADIAN = 128 / Math.PI;

export function writeKeyFrame(
  sink: ByteSink,
  { positions, normals }: Piece['frames'][number],
): void {
  const { size, offsets } = Md3Vertex;
  let to = sink.claim((positions.length / 3) * size);
  const { view } = sink;
  for (let at = 0; at < positions.length; at += 3, to += size) {
    for (let axis = 0; axis < 3; axis++) {
      view.setInt16(
        to + offsets.position + axis * 2,
        Math.round(positions[at + axis] / POSITION_SCALE),
        true,
      );
    }
    const fromZ = Math.acos(Math.max(-1, Math.min(1, normals[at + 2])));
    view.setUint8(to + offsets.normalFromZ, Math.round(fromZ * STEPS_PER_RADIAN));
    view.setUint8(
      to + offsets.normalAzimuth,
      Math.round(Math.atan2(normals[at + 1], normals[at]) * STEPS_PER_RADIAN) & 255,
    );
  }
}

/** Writes what MD3 and MDC surfaces share, and gives those fields of their header. */
export function writeSurfaceStart(sink: ByteSink, { name, shader, indices, uvs }: Piece) {
  return {
    name,
    flags: 0,
    shaderCount: 1,
    vertexCount: uvs.length / 2,
    triangleCount: indices.length / 3,
    triangleOffset: sink.append(indices),
    shaderOffset: writeField(sink, Md3Shader, { name: shader, index: 0 }),
    uvOffset: sink.append(uvs),
  };
}

/** The same for the file's header and its frames' bounds. */
export function writeFileStart(sink: ByteSink, { name, frames, tagNames, pieces }: FrameSource) {
  const records = frames.map(({ bounds: { min, max }, radius }, index) => ({
    min,
    max,
    origin: [0, 0, 0],
    radius,
    name: `frame${index}`,
  }));
  return {
    name,
    flags: 0,
    frameCount: frames.length,
    tagCount: tagNames.length,
    surfaceCount: pieces.length,
    skinCount: 0,
    frameOffset: writeFields(sink, Md3Frame, records),
  };
}

function encodeSurface(piece: Piece): Uint8Array {
  const sink = new ByteSink();
  sink.claim(Md3SurfaceHeader.size);
  const common = writeSurfaceStart(sink, piece);
  const vertexOffset = sink.length;
  for (const frame of piece.frames) writeKeyFrame(sink, frame);
  const header = {
    ...common,
    ident: SURFACE_IDENT,
    frameCount: piece.frames.length,
    vertexOffset,
    endOffset: sink.length,
  };
  sink.overwrite(0, encodeField(Md3SurfaceHeader, header));
  return sink.finish();
}

export const md3Writer: ModelWriter = {
  ...FRAME_CAPABILITIES,
  async write(baked, stem, options) {
    const source = await frameSource(baked, stem, options);
    const sink = new ByteSink();
    sink.claim(Md3Header.size);
    const common = writeFileStart(sink, source);
    const tags = source.frames.flatMap((frame) =>
      frame.tags.map(({ translation, rotation }, slot) => ({
        name: source.tagNames[slot],
        origin: translation,
        axes: [...mat3.fromQuat(mat3.create(), rotation)],
      })),
    );
    const tagOffset = writeFields(sink, Md3Tag, tags);
    const surfaceOffset = sink.length;
    for (const piece of source.pieces) sink.append(encodeSurface(piece));
    const header = {
      ...common,
      magic: 'IDP3',
      version: 15,
      tagOffset,
      surfaceOffset,
      endOffset: sink.length,
    };
    sink.overwrite(0, encodeField(Md3Header, header));
    return { bytes: sink.finish(), companions: source.companions, tolerance: POSITION_SCALE };
  },
};
