import type { VertexFrames } from '../../../asset/model/vertex-frames';
import { checkBlockSize } from '../../../binary/limits';
import { viewNumbers } from '../../../binary/struct/number-arrays';
import { Md3Vertex, MdcDelta, POSITION_SCALE } from './md3-layout';

/** A surface's frames as MD3 and MDC store them. */
export interface PackedFrames {
  count: number;
  /** An `Md3Vertex` for each key frame and vertex. */
  keys: Uint8Array;
  /** The key frame of each frame. Without it, every frame is a key frame. */
  keyOfFrame?: Int16Array;
  /** An `MdcDelta` for each delta frame and vertex. */
  deltas?: Uint8Array;
  /** The delta frame of each frame, or a negative number if it has none. */
  deltaOfFrame?: Int16Array;
}

export const DELTA_UNIT = 0.05;
export const DELTA_ZERO = 127;

/** MD3 angles are 256ths of a turn. */
const SINES = Float32Array.from({ length: 256 }, (_, step) => Math.sin((step * Math.PI) / 128));
const COSINES = SINES.map((_, step) => SINES[(step + 64) & 255]);

/** MDC's 256 normals lie on rings, whose angles from +Z are these sixteenths of a half turn. */
const NORMAL_RINGS = [8, 9, 10, 11, 12, 13, 14, 15, 7, 6, 5, 4, 3, 2, 1];

export const DELTA_NORMALS = Float32Array.from(
  NORMAL_RINGS.flatMap((ring) => {
    const fromZ = (ring * Math.PI) / 16;
    const length = 32 - 4 * Math.abs(ring - 8);
    return Array.from({ length }, (_, step) => {
      const azimuth = (step * 2 * Math.PI) / length;
      const radius = Math.sin(fromZ);
      return [radius * Math.cos(azimuth), radius * Math.sin(azimuth), Math.cos(fromZ)];
    }).flat();
  }),
);

function unpackKeys(keys: Uint8Array) {
  const words = viewNumbers('i16', keys);
  const positions = new Float32Array((keys.length / Md3Vertex.size) * 3);
  const normals = new Float32Array(positions.length);
  // A vertex is three coordinates, and a word with the normal's two angles.
  for (let to = 0, at = 0; to < positions.length; to += 3, at += 4) {
    positions[to] = words[at] * POSITION_SCALE;
    positions[to + 1] = words[at + 1] * POSITION_SCALE;
    positions[to + 2] = words[at + 2] * POSITION_SCALE;
    const fromZ = words[at + 3] & 255;
    const azimuth = (words[at + 3] >> 8) & 255;
    const radius = SINES[fromZ];
    normals[to] = COSINES[azimuth] * radius;
    normals[to + 1] = SINES[azimuth] * radius;
    normals[to + 2] = COSINES[fromZ];
  }
  return { positions, normals };
}

/** Moves one frame's vertices by a delta frame, which also replaces their normals. */
function applyDeltas(positions: Float32Array, normals: Float32Array, deltas: Uint8Array): void {
  const { size, offsets } = MdcDelta;
  for (let to = 0, at = 0; to < positions.length; to += 3, at += size) {
    for (let axis = 0; axis < 3; axis++) {
      positions[to + axis] += (deltas[at + offsets.offset + axis] - DELTA_ZERO) * DELTA_UNIT;
      normals[to + axis] = DELTA_NORMALS[deltas[at + offsets.normal] * 3 + axis];
    }
  }
}

export function unpackFrames(packed: PackedFrames, vertexCount: number): VertexFrames {
  const { count, keyOfFrame, deltas, deltaOfFrame } = packed;
  const length = vertexCount * 3;
  checkBlockSize(count * length * 2 * Float32Array.BYTES_PER_ELEMENT, 'the vertex frames');
  const keys = unpackKeys(packed.keys);
  if (!keyOfFrame) return { count, ...keys };

  const positions = new Float32Array(count * length);
  const normals = new Float32Array(count * length);
  const frameOf = (values: Float32Array, frame: number) =>
    values.subarray(frame * length, (frame + 1) * length);
  keyOfFrame.forEach((key, frame) => {
    positions.set(frameOf(keys.positions, key), frame * length);
    normals.set(frameOf(keys.normals, key), frame * length);
    const delta = deltaOfFrame?.[frame] ?? -1;
    if (!deltas || delta < 0) return;
    const stored = deltas.subarray(delta * vertexCount * MdcDelta.size);
    applyDeltas(frameOf(positions, frame), frameOf(normals, frame), stored);
  });
  return { count, positions, normals };
}
