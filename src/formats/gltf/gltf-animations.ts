import { gatherRows } from '../../asset/finish/welding';
import { TRACK_WIDTHS, type LazyClip, type Track } from '../../asset/model/clip';
import type { DecodeContext } from '../format';
import { Budget } from '../shared/budget';
import { sequence } from '../shared/geometry/topology';
import type { JsonValue } from '../shared/text/json-value';
import type { Accessors } from './gltf-accessors';
import { extension } from './gltf-buffers';

/** Tracks blend in straight lines, so each span of a spline becomes this many. */
const SPLINE_STEPS = 8;
const NODE_POINTER = /^\/nodes\/(\d+)\/(\w+)$/;

/** The morphs of each node that has some. */
export type NodeMorphs = Map<number, { first: number; count: number }>;

/** Each key of `stored` is an in-tangent, a value and an out-tangent. */
function sampleSpline(keyTimes: Float32Array, stored: Float32Array, width: number) {
  const times = new Float32Array((keyTimes.length - 1) * SPLINE_STEPS + 1);
  const values = new Float32Array(times.length * width);
  for (let sample = 0; sample < times.length; sample++) {
    const key = Math.floor(sample / SPLINE_STEPS);
    const next = Math.min(key + 1, keyTimes.length - 1);
    const span = keyTimes[next] - keyTimes[key];
    const t = (sample % SPLINE_STEPS) / SPLINE_STEPS;
    times[sample] = keyTimes[key] + t * span;
    for (let c = 0; c < width; c++) {
      const [from, to] = [(key * 3 + 1) * width + c, (next * 3 + 1) * width + c];
      const slopes = (1 - t) * stored[from + width] - t * stored[to - width];
      const eased = t * t * (3 - 2 * t);
      values[sample * width + c] =
        stored[from] + (stored[to] - stored[from]) * eased + t * (1 - t) * span * slopes;
    }
  }
  return { times, values };
}

function targetOf(channel: JsonValue): [number, string] {
  const target = channel.get('target');
  const pointer = NODE_POINTER.exec(
    extension(target, 'KHR_animation_pointer').get('pointer').string(''),
  );
  return pointer
    ? [Number(pointer[1]), pointer[2]]
    : [target.get('node').number(-1), target.get('path').string('')];
}

function readChannel(
  channel: JsonValue,
  samplers: JsonValue,
  accessors: Accessors,
  morphs: NodeMorphs,
  budget: Budget,
): Track[] {
  const [node, path] = targetOf(channel);
  const isTransform = path === 'translation' || path === 'rotation' || path === 'scale';
  const weights = path === 'weights' ? morphs.get(node) : undefined;
  const width = isTransform ? TRACK_WIDTHS[path] : weights?.count;
  if (!width) return [];

  const sampler = samplers.at(channel.get('sampler').indexIn(samplers));
  const interpolation = sampler.get('interpolation').string('LINEAR');
  const isSpline = interpolation === 'CUBICSPLINE';
  let times = accessors.values(sampler.get('input')).numbers;
  let values = accessors.values(sampler.get('output')).numbers;
  if (times.length === 0 || values.length < times.length * width * (isSpline ? 3 : 1)) {
    throw sampler.fault('expected a value for each key');
  }
  budget.spendNumbers(times.length * width * (isSpline ? SPLINE_STEPS : 1));
  if (isSpline) ({ times, values } = sampleSpline(times, values, width));
  const stepped = interpolation === 'STEP';
  if (isTransform) return [{ target: path, index: node, times, values, stepped }];

  const starts = sequence(times.length).map((key) => key * width);
  return Array.from({ length: width }, (_, morph) => ({
    target: 'morph',
    index: (weights?.first ?? 0) + morph,
    times,
    values: gatherRows(values.subarray(morph), starts, 1),
    stepped,
  }));
}

export function readClip(
  context: DecodeContext,
  animation: JsonValue,
  index: number,
  accessors: Accessors,
  morphs: NodeMorphs,
): LazyClip {
  const samplers = animation.get('samplers');
  const duration = samplers.items().reduce((latest, sampler) => {
    const input = sampler.get('input');
    const stated = accessors.definition(input).get('max').at(0);
    return Math.max(
      latest,
      stated.exists ? stated.number() : (accessors.values(input).numbers.at(-1) ?? 0),
    );
  }, 0);
  return {
    name: animation.get('name').string('') || `animation ${index}`,
    duration,
    source: context.ref(animation.path),
    load() {
      const budget = new Budget('the clip');
      const channels = animation.get('channels').items();
      return channels.flatMap((channel) =>
        readChannel(channel, samplers, accessors, morphs, budget),
      );
    },
  };
}
