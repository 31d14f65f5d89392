import { childAtPath } from '../shared/text/named-children';
import { PLAIN_WEIGHT, type Curve, type Extension, type Span } from './fbx-curves';
import { childNumbers, childText, type FbxRecord, type FbxValue, type Numbers } from './fbx-record';
import { autoTangent, tcbTangent } from './fbx-tangents';

export const TICKS_PER_SECOND = 46186158000;

const Flag = {
  constant: 0x2,
  cubic: 0x8,
  constantNext: 0x100,
  tcb: 0x200,
  storedSlopes: 0x400,
  clamped: 0x1000,
  timeIndependent: 0x2000,
  progressive: 0x4000,
  weightedOut: 0x1000000,
  weightedIn: 0x2000000,
};
const WEIGHT_UNIT = 9999;
const LEGACY_AUTO = autoTangent({ isTimeIndependent: true, isClamped: false, isProgressive: true });

/** Text files write these floats as the integers that have the same bits, or else as they are. */
function attributeData(stored: Numbers): Float32Array {
  if (stored instanceof Float32Array) return stored;
  const areBits = stored.every((value) => Number.isInteger(value));
  return areBits ? new Float32Array(Int32Array.from(stored).buffer) : Float32Array.from(stored);
}

function spanOf(flags: number, data: Float32Array): Span {
  if (flags & Flag.constant) return { kind: flags & Flag.constantNext ? 'jump' : 'hold' };
  if (!(flags & Flag.cubic) || data.length < 4) return { kind: 'linear' };
  const weights: Span['weights'] = [PLAIN_WEIGHT, PLAIN_WEIGHT];
  if (flags & Flag.tcb) return { kind: 'cubic', rule: tcbTangent(data[0], data[1], data[2]) };
  const [out, into] = new Uint16Array(data.buffer, data.byteOffset + 8, 2);
  if (flags & Flag.weightedOut) weights[0] = out / WEIGHT_UNIT;
  if (flags & Flag.weightedIn) weights[1] = into / WEIGHT_UNIT;
  const span: Span = { kind: 'cubic', slopes: [data[0], data[1]], weights };
  if (flags & Flag.storedSlopes) return span;
  const rule = autoTangent({
    isTimeIndependent: (flags & Flag.timeIndependent) !== 0,
    isClamped: (flags & Flag.clamped) !== 0,
    isProgressive: (flags & Flag.progressive) !== 0,
  });
  return { ...span, rule };
}

function readExtension(record: FbxRecord | undefined): Extension {
  const [repetitions] = childNumbers(record, 'Repetition');
  return { mode: childText(record, 'Type'), cycles: repetitions >= 0 ? repetitions : Infinity };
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
  const before = readExtension(childAtPath(record, 'Pre-Extrapolation'));
  const after = readExtension(childAtPath(record, 'Post-Extrapolation'));
  return { times, values, spans, before, after };
}

/** A letter says whose weights follow: both handles' (`a`), the first's (`r`) or the second's (`l`). */
function legacyWeights([letter, first, second]: FbxValue[]): Span['weights'] {
  if (letter === 'a') return [Number(first), Number(second)];
  if (letter === 'r') return [Number(first), PLAIN_WEIGHT];
  return letter === 'l' ? [PLAIN_WEIGHT, Number(first)] : undefined;
}

/** A channel of a version 6 take. A key is a time, a value, a capital letter and its arguments. */
export function readLegacyCurve(channel: FbxRecord): Curve {
  const words = childAtPath(channel, 'Key')?.values ?? [];
  const [times, values, spans]: [number[], number[], Span[]] = [[], [], []];
  words.forEach((word, at) => {
    if (word !== 'U' && word !== 'L' && word !== 'C') return;
    times.push(Number(words[at - 2]) / TICKS_PER_SECOND);
    values.push(Number(words[at - 1]));
    const [mode, out, into, ...rest] = words.slice(at + 1, at + 7);
    if (word === 'C') spans.push({ kind: mode === 'n' ? 'jump' : 'hold' });
    else if (word === 'L') spans.push({ kind: 'linear' });
    else if (mode === 's' || mode === 'b')
      spans.push({
        kind: 'cubic',
        slopes: [Number(out), Number(into)],
        weights: legacyWeights(rest),
      });
    else spans.push({ kind: 'cubic', rule: LEGACY_AUTO });
  });
  return { times, values, spans };
}
