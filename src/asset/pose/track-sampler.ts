import { quat } from 'gl-matrix';
import { TRACK_WIDTHS, type Track } from '../model/clip';

/** Single-precision key times are not exact, so a time this near a key counts as on it. */
const KEY_TOLERANCE = 1e-6;

/** The last of the ascending `times` that is at most `time`, or else the first. */
export function lastKeyUpTo(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Samples tracks without allocating. Results stay valid until the next call. */
export class TrackSampler {
  /** The keys on either side of the time, and how far it is from the first to the second. */
  from = 0;
  to = 0;
  blend = 0;
  readonly value = new Float32Array(4);
  private readonly other = new Float32Array(4);

  /** Finds the keys around `time`. Up to `period`, the last key blends into the first. */
  locate({ times, stepped }: Track, time: number, period: number): void {
    const low = lastKeyUpTo(times, time + KEY_TOLERANCE * (1 + Math.abs(time)));
    const isLast = low === times.length - 1;
    const span = (isLast ? period : times[low + 1]) - times[low];
    const fraction = span > 0 && !stepped ? (time - times[low]) / span : 0;
    this.from = low;
    this.to = isLast ? 0 : low + 1;
    this.blend = Math.min(1, Math.max(0, fraction));
  }

  /** The track's value between the located keys. */
  interpolate({ target, values }: Track): Float32Array {
    const { value, other, blend } = this;
    const width = TRACK_WIDTHS[target];
    for (let c = 0; c < width; c++) {
      value[c] = values[this.from * width + c];
      other[c] = values[this.to * width + c];
    }
    if (target === 'rotation') {
      quat.normalize(value, value);
      if (blend > 0) quat.slerp(value, value, quat.normalize(other, other), blend);
    } else if (blend > 0) {
      for (let c = 0; c < width; c++) value[c] += (other[c] - value[c]) * blend;
    }
    return value;
  }
}
