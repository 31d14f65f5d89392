import { pooledFloats } from '../../binary/pooled-arrays';

/** Whole copies of the vertices, one after another. */
export interface FloatFrames {
  count: number;
  positions: Float32Array;
  normals: Float32Array;
}

/** Frames as MD3 and MDC store them. Only those on show are ever unpacked. */
export interface PackedFrames {
  count: number;
  /** For each key frame and vertex: three 16-bit coordinates, and the normal's two angles. */
  keys: Uint8Array;
  /** The key frame of each frame. Without it, every frame is one. */
  keyOfFrame?: Int16Array;
  /** For each delta frame and vertex: three offsets from the key frame, and a normal's number. */
  deltas?: Uint8Array;
  /** The delta frame of each frame, or less than 0. */
  deltaOfFrame?: Int16Array;
}

export type VertexFrames = FloatFrames | PackedFrames;
export type FrameAttribute = 'positions' | 'normals';

/** Packed positions are in 64ths of a unit. */
export const POSITION_SCALE = 1 / 64;

const KEY_BYTES = 8;
const DELTA_BYTES = 4;
const DELTA_UNIT = 0.05;
const DELTA_ZERO = 127;

const SINES = Float32Array.from({ length: 256 }, (_, step) => Math.sin((step * Math.PI) / 128));
const QUARTER_TURN = 64;

/** Rings of normals, in sixteenths of a half turn from +Z. */
const NORMAL_RINGS = [8, 9, 10, 11, 12, 13, 14, 15, 7, 6, 5, 4, 3, 2, 1];

const DELTA_NORMALS = Float32Array.from(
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

function addKeyPositions(out: Float32Array, keys: Uint8Array, key: number, weight: number): void {
  const scale = weight * POSITION_SCALE;
  for (
    let i = 0, at = key * (out.length / 3) * KEY_BYTES;
    i < out.length;
    i += 3, at += KEY_BYTES
  ) {
    // The shifts give the 16 bits their sign.
    out[i] += (((keys[at + 1] << 24) >> 16) | keys[at]) * scale;
    out[i + 1] += (((keys[at + 3] << 24) >> 16) | keys[at + 2]) * scale;
    out[i + 2] += (((keys[at + 5] << 24) >> 16) | keys[at + 4]) * scale;
  }
}

function addKeyNormals(out: Float32Array, keys: Uint8Array, key: number, weight: number): void {
  for (
    let i = 0, at = key * (out.length / 3) * KEY_BYTES;
    i < out.length;
    i += 3, at += KEY_BYTES
  ) {
    const fromZ = keys[at + 6];
    const azimuth = keys[at + 7];
    const radius = SINES[fromZ] * weight;
    out[i] += SINES[(azimuth + QUARTER_TURN) & 255] * radius;
    out[i + 1] += SINES[azimuth] * radius;
    out[i + 2] += SINES[(fromZ + QUARTER_TURN) & 255] * weight;
  }
}

function addDelta(
  out: Float32Array,
  deltas: Uint8Array,
  delta: number,
  attribute: FrameAttribute,
  weight: number,
): void {
  let at = delta * (out.length / 3) * DELTA_BYTES;
  for (let i = 0; i < out.length; i += 3, at += DELTA_BYTES) {
    for (let axis = 0; axis < 3; axis++) {
      const value =
        attribute === 'positions'
          ? (deltas[at + axis] - DELTA_ZERO) * DELTA_UNIT
          : DELTA_NORMALS[deltas[at + 3] * 3 + axis];
      out[i + axis] += value * weight;
    }
  }
}

/** The frame that exists and is nearest to `frame`. */
export function nearestFrame({ count }: VertexFrames, frame: number): number {
  return Math.min(Math.max(Math.round(frame), 0), count - 1);
}

/** Adds `weight` times one frame to `out`, which has three numbers for each vertex. */
export function addFrame(
  out: Float32Array,
  frames: VertexFrames,
  frame: number,
  attribute: FrameAttribute,
  weight: number,
): void {
  if ('positions' in frames) {
    const values = frames[attribute];
    for (let i = 0; i < out.length; i++) out[i] += values[frame * out.length + i] * weight;
    return;
  }
  const { keys, keyOfFrame, deltas, deltaOfFrame } = frames;
  const key = keyOfFrame ? keyOfFrame[frame] : frame;
  const delta = deltaOfFrame ? deltaOfFrame[frame] : -1;
  if (attribute === 'positions') addKeyPositions(out, keys, key, weight);
  else if (delta < 0) addKeyNormals(out, keys, key, weight);
  if (deltas && delta >= 0) addDelta(out, deltas, delta, attribute, weight);
}

export function unpackFrame(
  frames: VertexFrames,
  frame: number,
  attribute: FrameAttribute,
  vertexCount: number,
): Float32Array {
  const values = pooledFloats(vertexCount * 3);
  addFrame(values, frames, frame, attribute, 1);
  return values;
}
