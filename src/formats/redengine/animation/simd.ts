import type { Track } from '../../../asset/model/clip';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { toNumberArray } from '../../../binary/struct/number-arrays';
import type { Property } from '../property';
import { unpackRotation } from './keys';

/** Values are stored for four bones at a time: four x, then four y, then four z. */
const LANES = 4;
const MAX_BITS = 16;

const roundUp = (value: number, unit: number) => Math.ceil(value / unit) * unit;

function floats(cursor: ByteCursor, count: number): Float32Array {
  return toNumberArray('f32', cursor.take(count * 4));
}

/** Numbers from -1 to 1, packed into `bits` bits each. */
function quantized(cursor: ByteCursor, count: number, bits: number): Float32Array {
  const bytes = cursor.take(roundUp(Math.ceil((count * bits) / 8), 16));
  const largest = 2 ** bits - 1;
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const at = Math.floor((i * bits) / 8);
    const window = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
    values[i] = (((window >> ((i * bits) % 8)) & largest) / largest) * 2 - 1;
  }
  return values;
}

/** One bone's values in every frame. */
function lane(stored: Float32Array, frames: number, slot: number, width: number): Float32Array {
  const frameLength = stored.length / frames;
  const first = (slot - (slot % LANES)) * width + (slot % LANES);
  const values = new Float32Array(frames * width);
  for (let frame = 0; frame < frames; frame++) {
    for (let c = 0; c < width; c++) {
      values[frame * width + c] = stored[frame * frameLength + first + c * LANES];
    }
  }
  return values;
}

function unpackRotations(packed: Float32Array): Float32Array {
  const rotations = new Float32Array((packed.length / 3) * 4);
  for (let at = 0; at < packed.length; at += 3) {
    rotations.set(unpackRotation(packed[at], packed[at + 1], packed[at + 2]), (at / 3) * 4);
  }
  return rotations;
}

/** The tracks of an `animAnimationBufferSimd`, which stores every frame. */
export function readSimdTracks(buffer: Property, bytes: Uint8Array, duration: number): Track[] {
  const count = (name: string) => buffer.get(name).count();
  const [frames, joints, bits] = [
    count('numFrames'),
    count('numJoints'),
    count('quantizationBits'),
  ];
  const moving = count('numTranslationsToEvalAlignedToSimd');
  const still = count('numTranslationsToCopy');
  if (frames === 0 || joints === 0) return [];
  if (bits > MAX_BITS) throw buffer.fault(`expected at most ${MAX_BITS} bits, found ${bits}`);

  const cursor = new ByteCursor(bytes);
  const slots = frames * roundUp(joints, LANES);
  const hasOneScale = buffer.get('isScaleConstant').flag();
  const rotations = bits > 0 ? quantized(cursor, slots * 3, bits) : floats(cursor, slots * 4);
  const translations = floats(cursor, frames * moving * 3);
  const scales = floats(cursor, hasOneScale ? LANES : slots * 3);
  // Float tracks, which move no bone, lie between here and what the data ends with.
  const tailBytes = still * 12 + (still + moving) * 2;
  cursor.claim(Math.max(0, cursor.remaining - tailBytes));
  const stillValues = floats(cursor, still * 3);
  const stillBones = toNumberArray('i16', cursor.take(still * 2));
  const movingBones = toNumberArray('i16', cursor.take(moving * 2));

  const times = Float32Array.from({ length: frames }, (_, i) => (i * duration) / (frames - 1 || 1));
  const once = Float32Array.of(0);
  const tracks: Track[] = [];
  for (let index = 0; index < joints; index++) {
    const stored = lane(rotations, frames, index, bits > 0 ? 3 : 4);
    const values = bits > 0 ? unpackRotations(stored) : stored;
    const scale = hasOneScale
      ? { times: once, values: scales.slice(0, 3) }
      : { times, values: lane(scales, frames, index, 3) };
    tracks.push({ target: 'rotation', index, times, values }, { target: 'scale', index, ...scale });
  }
  movingBones.forEach((index, slot) => {
    const values = lane(translations, frames, slot, 3);
    if (index >= 0) tracks.push({ target: 'translation', index, times, values });
  });
  stillBones.forEach((index, slot) => {
    const values = stillValues.slice(slot * 3, slot * 3 + 3);
    if (index >= 0) tracks.push({ target: 'translation', index, times: once, values });
  });
  return tracks;
}
