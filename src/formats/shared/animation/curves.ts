import { lastKeyUpTo } from '../../../asset/pose/track-sampler';

const BISECTIONS = 24;

function cubic([a, b, c, d]: readonly number[], t: number): number {
  const s = 1 - t;
  return s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
}

/** The value at `time` on a curve between two keys. Each list is key, handle, handle, key. */
export function bezierValue(
  times: readonly number[],
  values: readonly number[],
  time: number,
): number {
  let low = 0;
  let high = 1;
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (cubic(times, middle) < time) low = middle;
    else high = middle;
  }
  return cubic(values, (low + high) / 2);
}

/** The last key at or before `time`, or the first. Times that are rounded still find their key. */
export function keyBefore(times: ArrayLike<number>, time: number): number {
  return lastKeyUpTo(times, time + 1e-7 * (1 + Math.abs(time)));
}

const MAX_EVEN_SAMPLES = 20_000;

/** When to sample curves so that straight blends follow them: at every frame and every key. */
export function sampleTimes(
  start: number,
  end: number,
  fps: number,
  keyLists: Iterable<ArrayLike<number>>,
): number[] {
  const step = Math.max(1 / fps, (end - start) / MAX_EVEN_SAMPLES);
  const times = new Set([start, end]);
  for (let frame = 1; frame < MAX_EVEN_SAMPLES && start + frame * step < end; frame++)
    times.add(start + frame * step);
  for (const keys of keyLists) {
    for (let i = 0; i < keys.length; i++) if (keys[i] > start && keys[i] < end) times.add(keys[i]);
  }
  const sorted = [...times].sort((a, b) => a - b);
  return sorted.filter((time, i) => i === 0 || time - sorted[i - 1] > step / 100);
}
