import type { Track } from '../../../asset/model/clip';
import { ByteCursor, viewOf } from '../../../binary/struct/byte-cursor';
import type { Property } from '../property';

const CHANNELS = ['translation', 'rotation', 'scale'] as const;
const BONE_BITS = 0x1fff;
const CHANNEL_SHIFT = 13;
const NEGATIVE_W = 0x8000;

/** Rotations are stored as three numbers, in an equal-area projection of the quaternion. */
export function unpackRotation(x: number, y: number, z: number, sign = 1): number[] {
  const squared = x * x + y * y + z * z;
  const scale = Math.sqrt(Math.max(0, 2 - squared));
  return [x * scale, y * scale, z * scale, (1 - squared) * sign];
}

/** The three runs of keys, in their order. Constant keys have the tag before the time. */
const RUNS = [
  { count: 'numAnimKeys', stride: 10, tagAt: 2, timeAt: 0 },
  { count: 'numAnimKeysRaw', stride: 16, tagAt: 2, timeAt: 0 },
  { count: 'numConstAnimKeys', stride: 16, tagAt: 0, timeAt: 2 },
];

interface Key {
  time: number;
  value: number[];
}

/** The tracks of an `animAnimationBufferCompressed`. Their indices are the rig's. */
export function readKeyedTracks(buffer: Property, bytes: Uint8Array, duration: number): Track[] {
  const cursor = new ByteCursor(bytes);
  const channels = new Map<number, Key[]>();
  for (const { count, stride, tagAt, timeAt } of RUNS) {
    const view = viewOf(cursor.take(buffer.get(count).count() * stride));
    const component = (at: number, axis: number) =>
      stride === 10
        ? (view.getUint16(at + 4 + axis * 2, true) / 0xffff) * 2 - 1
        : view.getFloat32(at + 4 + axis * 4, true);
    for (let at = 0; at < view.byteLength; at += stride) {
      const tag = view.getUint16(at + tagAt, true);
      const channel = tag & ~NEGATIVE_W;
      const [x, y, z] = [component(at, 0), component(at, 1), component(at, 2)];
      const isRotation = CHANNELS[channel >> CHANNEL_SHIFT] === 'rotation';
      const keys = channels.get(channel) ?? [];
      channels.set(channel, keys);
      keys.push({
        time: (view.getUint16(at + timeAt, true) / 0xffff) * duration,
        value: isRotation ? unpackRotation(x, y, z, tag & NEGATIVE_W ? -1 : 1) : [x, y, z],
      });
    }
  }
  return [...channels].flatMap(([channel, keys]) => {
    const target = CHANNELS.at(channel >> CHANNEL_SHIFT);
    if (!target) return [];
    keys.sort((a, b) => a.time - b.time);
    const times = Float32Array.from(keys, (key) => key.time);
    const values = Float32Array.from(keys.flatMap((key) => key.value));
    return { target, index: channel & BONE_BITS, times, values };
  });
}
