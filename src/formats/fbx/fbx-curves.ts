import { bezierValue, keyBefore } from '../shared/curves';
import { child, childNumbers, childText, type FbxRecord, type Numbers } from './fbx-record';

export const TICKS_PER_SECOND = 46186158000;

/** How a key leads to the next. Weights are the handles' shares of the time between them. */
interface Span {
  kind: 'hold' | 'jump' | 'linear' | 'cubic';
  slopes?: [number, number];
  weights?: [number, number];
}

export interface Curve {
  times: number[];
  values: ArrayLike<number>;
  spans: Span[];
  /** How it goes on before its first key and after its last, as `Type` letters. */
  beyond?: [string, string];
}

const Flag = {
  constant: 0x2,
  cubic: 0x8,
  constantNext: 0x100,
  weightedOut: 0x1000000,
  weightedIn: 0x2000000,
};
const PLAIN_WEIGHT = 1 / 3;
const WEIGHT_UNIT = 9999;

/** Beyond its keys a curve holds still, repeats (`R`), repeats from where it got to (`A`) or mirrors (`M`). */
export function evaluate(curve: Curve, time: number): number {
  const { times, values, beyond } = curve;
  const last = times.length - 1;
  const period = times[last] - times[0];
  const isOutside = time < times[0] || time > times[last];
  const mode = isOutside && period > 0 ? beyond?.[time < times[0] ? 0 : 1] : undefined;
  if (mode !== 'R' && mode !== 'A' && mode !== 'M') return valueAmongKeys(curve, time);

  const cycle = Math.floor((time - times[0]) / period);
  const phase = time - times[0] - cycle * period;
  const isMirrored = mode === 'M' && cycle % 2 !== 0;
  const gained = mode === 'A' ? cycle * (values[last] - values[0]) : 0;
  return gained + valueAmongKeys(curve, isMirrored ? times[last] - phase : times[0] + phase);
}

function valueAmongKeys({ times, values, spans }: Curve, time: number): number {
  const key = keyBefore(times, time);
  const [from, to] = [values[key], values[key + 1]];
  if (key === times.length - 1 || time - times[key] < 1e-7) return from;
  const {
    kind = 'linear',
    slopes = [0, 0],
    weights = [PLAIN_WEIGHT, PLAIN_WEIGHT],
  } = spans.at(key) ?? {};
  if (kind === 'hold' || kind === 'jump') return kind === 'hold' ? from : to;
  const length = times[key + 1] - times[key];
  const fraction = (time - times[key]) / length;
  if (kind === 'linear') return from + (to - from) * fraction;
  const handles = [from + slopes[0] * weights[0] * length, to - slopes[1] * weights[1] * length];
  return bezierValue([0, weights[0], 1 - weights[1], 1], [from, ...handles, to], fraction);
}

/** Text files write these floats as the integers that have the same bits, or else as they are. */
function attributeData(stored: Numbers): Float32Array {
  if (stored instanceof Float32Array) return stored;
  const areBits = stored.every((value) => Number.isInteger(value));
  return areBits ? new Float32Array(Int32Array.from(stored).buffer) : Float32Array.from(stored);
}

function spanOf(flags: number, data: Float32Array): Span {
  if (flags & Flag.constant) return { kind: flags & Flag.constantNext ? 'jump' : 'hold' };
  if (!(flags & Flag.cubic) || data.length < 4) return { kind: 'linear' };
  const [out, into] = new Uint16Array(data.buffer, data.byteOffset + 8, 2);
  return {
    kind: 'cubic',
    slopes: [data[0], data[1]],
    weights: [
      flags & Flag.weightedOut ? out / WEIGHT_UNIT : PLAIN_WEIGHT,
      flags & Flag.weightedIn ? into / WEIGHT_UNIT : PLAIN_WEIGHT,
    ],
  };
}

/** An `AnimationCurve` object, in which runs of keys share their attributes. */
export function readCurve(record: FbxRecord): Curve {
  const values = childNumbers(record, 'KeyValueFloat');
  const times = Array.from(
    childNumbers(record, 'KeyTime'),
    (ticks) => ticks / TICKS_PER_SECOND,
  ).slice(0, values.length);
  const flags = childNumbers(record, 'KeyAttrFlags');
  const data = attributeData(childNumbers(record, 'KeyAttrDataFloat'));
  const spans: Span[] = [];
  childNumbers(record, 'KeyAttrRefCount').forEach((count, run) => {
    const span = spanOf(flags[run], data.subarray(run * 4, run * 4 + 4));
    for (let i = 0; i < count && spans.length < times.length; i++) spans.push(span);
  });
  const modeOf = (side: string) => childText(child(record, `${side}-Extrapolation`), 'Type');
  return { times, values, spans, beyond: [modeOf('Pre'), modeOf('Post')] };
}

/** A channel of a version 6 take. A key is a time, a value, a capital letter and its arguments. */
export function readLegacyCurve(channel: FbxRecord): Curve {
  const words = child(channel, 'Key')?.values ?? [];
  const [times, values, spans]: [number[], number[], Span[]] = [[], [], []];
  words.forEach((word, at) => {
    if (word !== 'U' && word !== 'L' && word !== 'C') return;
    times.push(Number(words[at - 2]) / TICKS_PER_SECOND);
    values.push(Number(words[at - 1]));
    const [mode, out, into] = words.slice(at + 1, at + 4);
    if (word === 'C') spans.push({ kind: mode === 'n' ? 'jump' : 'hold' });
    else if (word === 'U' && (mode === 's' || mode === 'b'))
      spans.push({ kind: 'cubic', slopes: [Number(out), Number(into)] });
    else spans.push({ kind: 'linear' });
  });
  return { times, values, spans };
}
