import { bezierValue, keyBefore } from '../shared/animation/curves';
import type { Chord, TangentRule } from './fbx-tangents';

/** How a key leads to the next. Weights are the handles' shares of the time between them. */
export interface Span {
  kind: 'hold' | 'jump' | 'linear' | 'cubic';
  slopes?: [number, number];
  weights?: [number, number];
  /** Replaces the stored slopes on both sides of the span's first key. */
  rule?: TangentRule;
}

/** Beyond its keys a curve holds still, unless `mode` says otherwise. */
export interface Extension {
  /** It keeps its slope (`K`), repeats (`R`), repeats from where it got to (`A`) or mirrors (`M`). */
  mode: string;
  cycles: number;
}

export interface Curve {
  times: number[];
  values: ArrayLike<number>;
  spans: Span[];
  before?: Extension;
  after?: Extension;
}

export const PLAIN_WEIGHT = 1 / 3;

/** The chord of the span after `key`, with the weight of its first (0) or second (1) handle. */
function chordOf({ times, values, spans }: Curve, key: number, end: 0 | 1): Chord | undefined {
  const seconds = times[key + 1] - times[key];
  if (!(seconds > 0)) return undefined;
  const weight = spans.at(key)?.weights?.[end] ?? PLAIN_WEIGHT;
  return { slope: (values[key + 1] - values[key]) / seconds, seconds, weight };
}

/** The slope at the start (0) or the end (1) of the span after `key`. */
function slopeOf(curve: Curve, key: number, end: 0 | 1): number {
  const { kind = 'linear', slopes } = curve.spans.at(key) ?? {};
  if (kind === 'linear') return chordOf(curve, key, end)?.slope ?? 0;
  const rule = kind === 'cubic' ? curve.spans.at(key + end)?.rule : undefined;
  if (!rule) return slopes?.[end] ?? 0;
  const [into, out] = rule(chordOf(curve, key + end - 1, 1), chordOf(curve, key + end, 0));
  return end === 0 ? out : into;
}

function valueAmongKeys(curve: Curve, time: number): number {
  const { times, values, spans } = curve;
  const key = keyBefore(times, time);
  const [from, to] = [values[key], values[key + 1]];
  if (key === times.length - 1 || time - times[key] < 1e-7) return from;
  const { kind = 'linear', weights = [PLAIN_WEIGHT, PLAIN_WEIGHT] } = spans.at(key) ?? {};
  if (kind === 'hold' || kind === 'jump') return kind === 'hold' ? from : to;
  const length = times[key + 1] - times[key];
  const fraction = (time - times[key]) / length;
  if (kind === 'linear') return from + (to - from) * fraction;
  const handles = [
    from + slopeOf(curve, key, 0) * weights[0] * length,
    to - slopeOf(curve, key, 1) * weights[1] * length,
  ];
  return bezierValue([0, weights[0], 1 - weights[1], 1], [from, ...handles, to], fraction);
}

export function evaluate(curve: Curve, time: number): number {
  const { times, values } = curve;
  const last = times.length - 1;
  const period = times[last] - times[0];
  const isBefore = time < times[0];
  const isOutside = period > 0 && (isBefore || time > times[last]);
  const { mode, cycles = 0 } = (isOutside ? curve[isBefore ? 'before' : 'after'] : undefined) ?? {};
  if (mode === 'K') {
    return isBefore
      ? values[0] + slopeOf(curve, 0, 0) * (time - times[0])
      : values[last] + slopeOf(curve, last - 1, 1) * (time - times[last]);
  }
  if (mode !== 'R' && mode !== 'A' && mode !== 'M') return valueAmongKeys(curve, time);

  const cycle = Math.max(-cycles, Math.min(cycles, Math.floor((time - times[0]) / period)));
  const phase = time - times[0] - cycle * period;
  const isMirrored = mode === 'M' && cycle % 2 !== 0;
  const gained = mode === 'A' ? cycle * (values[last] - values[0]) : 0;
  return gained + valueAmongKeys(curve, isMirrored ? times[last] - phase : times[0] + phase);
}
