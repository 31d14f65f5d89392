import { TRACK_WIDTHS, type Track } from '../../asset/model/clip';
import { TrackSampler } from '../../asset/pose/track-sampler';

/** The keys of one glTF channel. */
export interface Keys {
  times: Float32Array;
  values: Float32Array;
  stepped?: boolean;
}

/** Far less than a frame, and more than single precision or a sampler would round away. */
export function instantAt(time: number): number {
  return 4e-6 * (1 + time);
}

/** Scales quaternions to unit length in place, each on the side of the one before it. */
export function unitRotations(values: Float32Array): Float32Array {
  for (let at = 0; at < values.length; at += 4) {
    let squared = 0;
    let agreement = 0;
    for (let c = at; c < at + 4; c++) {
      squared += values[c] ** 2;
      if (at > 0) agreement += values[c] * values[c - 4];
    }
    const factor = (agreement < 0 ? -1 : 1) / Math.sqrt(squared);
    if (squared > 0) for (let c = at; c < at + 4; c++) values[c] *= factor;
    else values[at + 3] = 1;
  }
  return values;
}

function isStrictlyWithin(times: Float32Array, end: number): boolean {
  for (let key = 1; key < times.length; key++) if (times[key] <= times[key - 1]) return false;
  return times[0] >= 0 && times[times.length - 1] <= end + instantAt(end);
}

/** The times from 0 to `duration` that catch all that the tracks do, jumps included. */
export function sampleTimes(tracks: Track[], duration: number, isStepped: boolean): Float32Array {
  const moments = new Set([0, Math.fround(duration)]);
  for (const { times, stepped } of tracks) {
    times.forEach((time, key) => {
      if (time <= 0 || time > duration + instantAt(duration)) return;
      moments.add(time);
      const jumps = stepped ? !isStepped : time === times[key - 1];
      if (jumps) moments.add(Math.fround(Math.max(0, time - instantAt(time))));
    });
  }
  return Float32Array.from(moments).sort();
}

/** A track's keys as glTF wants them: at rising times that lie within the clip. */
export function keysOf(track: Track, duration: number): Keys {
  const { stepped } = track;
  const width = TRACK_WIDTHS[track.target];
  if (isStrictlyWithin(track.times, duration)) {
    const values = track.values.subarray(0, track.times.length * width);
    return { times: track.times, values, stepped };
  }
  const sampler = new TrackSampler();
  const times = sampleTimes([track], duration, !!stepped);
  const values = new Float32Array(times.length * width);
  times.forEach((time, key) => {
    sampler.locate(track, time, 0);
    values.set(sampler.interpolate(track).subarray(0, width), key * width);
  });
  return { times, values, stepped };
}

const START = Float32Array.of(0);

export function constantKeys(values: Float32Array): Keys {
  return { times: START, values };
}

/** One key, if all are the same. */
export function withoutRepeats(keys: Keys): Keys {
  const { times, values } = keys;
  const width = values.length / times.length;
  for (let at = width; at < values.length; at++) if (values[at] !== values[at - width]) return keys;
  return constantKeys(values.slice(0, width));
}

/** The keys with the last one repeated at `time`. */
export function heldUntil({ times, values, stepped }: Keys, time: number): Keys {
  const held = new Float32Array(values.length + values.length / times.length);
  held.set(values);
  held.set(values.subarray(values.length - held.length), values.length);
  return { times: Float32Array.from([...times, time]), values: held, stepped };
}
