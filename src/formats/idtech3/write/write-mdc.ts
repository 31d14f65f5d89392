import { mat3 } from 'gl-matrix';
import type { Transform } from '../../../asset/model/transforms';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { encodeField, writeFields } from '../../../binary/struct/encode';
import { noteError } from '../../../export/bake/losses';
import type { ModelWriter } from '../../../export/model-writer';
import { name } from '../../shared/idtech/layout';
import { MdcDelta, POSITION_SCALE } from '../vertex/md3-layout';
import { MdcHeader, MdcSurfaceHeader, MdcTag, TAG_ANGLE_UNIT } from '../vertex/mdc-layout';
import { DELTA_NORMALS, DELTA_UNIT, DELTA_ZERO } from '../vertex/packed-frames';
import { FRAME_CAPABILITIES, frameSource, type Piece } from './frame-source';
import { writeFileStart, writeKeyFrame, writeSurfaceStart } from './write-md3';

/** `IDPC` as a number. */
const SURFACE_IDENT = 0x43504449;
/** Deltas are three times as coarse as key frames, which would show on a model smaller than this. */
const MIN_SIZE_FOR_DELTAS = 16;

type VertexFrame = Piece['frames'][number];

function nearestDeltaNormal(normals: Float32Array, at: number): number {
  let nearest = 0;
  let best = -Infinity;
  for (let i = 0; i < DELTA_NORMALS.length; i += 3) {
    const dot =
      normals[at] * DELTA_NORMALS[i] +
      normals[at + 1] * DELTA_NORMALS[i + 1] +
      normals[at + 2] * DELTA_NORMALS[i + 2];
    if (dot <= best) continue;
    best = dot;
    nearest = i / 3;
  }
  return nearest;
}

/** The frame as offsets from a key frame, if every vertex is near enough. */
function deltasFrom(key: VertexFrame, { positions, normals }: VertexFrame): Uint8Array | undefined {
  const steps = positions.map((value, i) => {
    const stored = Math.round(key.positions[i] / POSITION_SCALE) * POSITION_SCALE;
    return Math.round((value - stored) / DELTA_UNIT);
  });
  if (steps.some((step) => Math.abs(step) > DELTA_ZERO)) return undefined;
  const { size, offsets } = MdcDelta;
  const bytes = new Uint8Array((positions.length / 3) * size);
  for (let at = 0, to = 0; at < steps.length; at += 3, to += size) {
    for (let axis = 0; axis < 3; axis++)
      bytes[to + offsets.offset + axis] = steps[at + axis] + DELTA_ZERO;
    bytes[to + offsets.normal] = nearestDeltaNormal(normals, at);
  }
  return bytes;
}

function encodeSurface(piece: Piece, usesDeltas: boolean): Uint8Array {
  const keys: VertexFrame[] = [];
  const deltas = new ByteSink();
  const keyIndex = new Int16Array(piece.frames.length);
  const deltaIndex = new Int16Array(piece.frames.length).fill(-1);
  let deltaFrameCount = 0;
  piece.frames.forEach((frame, index) => {
    const packed = usesDeltas && index > 0 && deltasFrom(keys[keys.length - 1], frame);
    if (packed) {
      deltas.append(packed);
      deltaIndex[index] = deltaFrameCount++;
    } else {
      keys.push(frame);
    }
    keyIndex[index] = keys.length - 1;
  });

  const sink = new ByteSink();
  sink.claim(MdcSurfaceHeader.size);
  const common = writeSurfaceStart(sink, piece);
  const baseFrameOffset = sink.length;
  for (const key of keys) writeKeyFrame(sink, key);
  const header = {
    ...common,
    ident: SURFACE_IDENT,
    baseFrameCount: keys.length,
    deltaFrameCount,
    baseFrameOffset,
    deltaFrameOffset: sink.append(deltas.finish()),
    baseIndexOffset: sink.append(keyIndex),
    deltaIndexOffset: sink.append(deltaIndex),
    endOffset: sink.length,
  };
  sink.overwrite(0, encodeField(MdcSurfaceHeader, header));
  return sink.finish();
}

function packTag({ translation, rotation }: Transform) {
  const axes = mat3.fromQuat(mat3.create(), rotation);
  const level = Math.hypot(axes[0], axes[1]);
  const pitch = Math.atan2(-axes[2], level);
  // Straight up or down, yaw and roll are one rotation.
  const isVertical = level < 1e-4;
  const yaw = isVertical ? Math.atan2(-axes[3], axes[4]) : Math.atan2(axes[1], axes[0]);
  const roll = isVertical ? 0 : Math.atan2(axes[5], axes[8]);
  return {
    position: translation.map((value) => Math.round(value / POSITION_SCALE)),
    angles: [pitch, yaw, roll].map((angle) => Math.round(angle / TAG_ANGLE_UNIT)),
  };
}

export const mdcWriter: ModelWriter = {
  ...FRAME_CAPABILITIES,
  async write(baked, stem, options) {
    const source = await frameSource(baked, stem, options);
    const sink = new ByteSink();
    sink.claim(MdcHeader.size);
    const common = writeFileStart(sink, source);
    const tagNameOffset = writeFields(sink, name, source.tagNames);
    const tagOffset = writeFields(
      sink,
      MdcTag,
      source.frames.flatMap(({ tags }) => tags.map(packTag)),
    );
    const surfaceOffset = sink.length;
    const usesDeltas =
      source.frames.length > 1 && Math.max(...baked.restBounds.size) >= MIN_SIZE_FOR_DELTAS;
    if (usesDeltas) noteError(baked, 'compressing frames', DELTA_UNIT / 2);
    for (const piece of source.pieces) sink.append(encodeSurface(piece, usesDeltas));
    const header = {
      ...common,
      magic: 'IDPC',
      version: 2,
      tagNameOffset,
      tagOffset,
      surfaceOffset,
      endOffset: sink.length,
    };
    sink.overwrite(0, encodeField(MdcHeader, header));
    return { bytes: sink.finish(), companions: source.companions, tolerance: POSITION_SCALE };
  },
};
