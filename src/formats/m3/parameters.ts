import type { Track } from '../../asset/model/clip';
import { TrackSampler } from '../../asset/pose/track-sampler';
import { NO_ID, type Animated } from './layout/fields';
import type { KeyKind, Keys, SequenceKeys } from './sequence-keys';

type Stored = Animated<number> | Animated<number[]>;

const SCALAR_KINDS: KeyKind[] = [
  'floatTracks',
  'i16Tracks',
  'u16Tracks',
  'flagTracks',
  'u32Tracks',
];
/** By how many numbers the value has. Only colours have four. */
const KINDS: Record<number, KeyKind[]> = {
  1: SCALAR_KINDS,
  2: ['vec2Tracks'],
  3: ['vec3Tracks'],
  4: ['colorTracks'],
};
/** A rate that changes is summed in steps of at most this many seconds, and at most this many. */
const RATE_STEP = 1 / 30;
const MAX_RATE_STEPS = 600;

function widthOf({ initial }: Stored): number {
  return typeof initial === 'number' ? 1 : initial.length;
}

/** Four numbers. A colour's bytes, blue first, become red, green, blue and alpha from 0 to 1. */
function widened(stored: ArrayLike<number>): number[] {
  if (stored.length === 4) return [2, 1, 0, 3].map((byte) => stored[byte] / 255);
  return [0, 1, 2, 3].map((c) => (Number.isFinite(stored[c]) ? stored[c] : 0));
}

function parameterTrack(index: number, value: Stored, keys: Keys): Track {
  const width = widthOf(value);
  const values = new Float32Array(keys.times.length * 4);
  for (let key = 0; key < keys.times.length; key++) {
    values.set(widened(keys.values.subarray(key * width, (key + 1) * width)), key * 4);
  }
  return { target: 'parameter', index, times: keys.times, values, stepped: value.isStepped };
}

/** The running count of particles: the sum of a rate, and of a burst at each of its keys. */
export function birthsTrack(
  index: number,
  rate: Track,
  bursts: Keys | undefined,
  duration: number,
): Track {
  const steps = Math.min(Math.ceil(duration / RATE_STEP), MAX_RATE_STEPS) || 1;
  const within = (time: number) => Math.min(Math.max(time, 0), duration);
  const burstAt = new Map<number, number>();
  bursts?.times.forEach((time, key) => burstAt.set(within(time), Math.max(0, bursts.values[key])));
  const even = Array.from({ length: steps + 1 }, (_, step) => (duration * step) / steps);
  const moments = [...new Set([...even, ...[...rate.times].map(within), ...burstAt.keys()])].sort(
    (a, b) => a - b,
  );

  const sampler = new TrackSampler();
  const times: number[] = [];
  const values: number[] = [];
  let count = 0;
  moments.forEach((time, step) => {
    const before = moments[Math.max(0, step - 1)];
    sampler.locate(rate, (before + time) / 2, 0);
    const steady = Math.max(0, sampler.interpolate(rate)[0]) * (time - before);
    const burst = burstAt.get(time);
    for (const added of burst ? [steady, burst] : [steady]) {
      times.push(time);
      values.push((count += added), 0, 0, 0);
    }
  });
  return {
    target: 'parameter',
    index,
    times: Float32Array.from(times),
    values: Float32Array.from(values),
  };
}

/** The animated values of effects and layers, as the model's parameters. */
export class Parameters {
  readonly resting: number[][] = [];
  private readonly values: { index: number; value: Stored }[] = [];
  private readonly emitters: { index: number; rate: Animated<number>; burst: Animated<number> }[] =
    [];

  get ids(): { id: number }[] {
    return [
      ...this.values.map(({ value }) => value),
      ...this.emitters.flatMap(({ rate, burst }) => [rate, burst]),
    ];
  }

  add(value: Stored): number {
    const index = this.resting.push(widened([value.initial].flat())) - 1;
    if (value.id !== NO_ID) this.values.push({ index, value });
    return index;
  }

  addBirths(rate: Animated<number>, burst: Animated<number>): number {
    const index = this.resting.push([0, 0, 0, 0]) - 1;
    this.emitters.push({ index, rate, burst });
    return index;
  }

  /** Whether anything is emitted in a clip with these tracks. */
  emitsIn(tracks: Track[]): boolean {
    return this.emitters.some(({ index, rate }) => {
      const track = tracks.find((one) => one.target === 'parameter' && one.index === index);
      return (track ? track.values[track.values.length - 4] : rate.initial) > 0;
    });
  }

  tracksIn(sequence: SequenceKeys, duration: number): Track[] {
    const tracks: Track[] = [];
    for (const { index, value } of this.values) {
      const keys = sequence.find(value.id, ...KINDS[widthOf(value)]);
      if (keys) tracks.push(parameterTrack(index, value, keys));
    }
    for (const { index, rate, burst } of this.emitters) {
      const rates = sequence.find(rate.id, 'floatTracks');
      const bursts = sequence.find(burst.id, 'i16Tracks', 'u16Tracks');
      if (!rates && !bursts) continue;
      const keys = rates ?? { times: Float32Array.of(0), values: Float32Array.of(rate.initial) };
      tracks.push(
        birthsTrack(index, parameterTrack(index, rate, keys), bursts, Math.max(0, duration)),
      );
    }
    return tracks;
  }
}
