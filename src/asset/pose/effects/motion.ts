import { quat, vec3, vec4 } from 'gl-matrix';
import type { EffectState, Motion, MotionSegment } from '../../model/effect';
import { applyModifiers, clamp } from './modifiers';
import { lerp } from './random';

export function sampleSegment(
  out: EffectState,
  segment: MotionSegment,
  age: number,
  seed: number,
): void {
  const { from, to = from } = segment;
  const fraction = segment.duration > 0 ? age / segment.duration : 1;
  vec3.lerp(out.position, from.position, to.position, fraction);
  quat.slerp(out.rotation, from.rotation, to.rotation, fraction);
  vec4.lerp(out.color, from.color, to.color, fraction);
  out.scale = lerp(from.scale, to.scale, fraction);
  out.spin = lerp(from.spin, to.spin, fraction);
  applyModifiers(out, segment.modifiers, age, seed);
}

/** The seconds of one run through the segments. */
export function cycleLength({ segments }: Motion): number {
  const last = segments[segments.length - 1];
  return last.start + last.duration;
}

/** Writes the state at `time`, or the nearest that it has, and tells whether the element shows. */
export function sampleMotion(out: EffectState, motion: Motion, time: number, seed = 0): boolean {
  const { segments, delay, cycles, pause } = motion;
  const length = cycleLength(motion);
  const period = length + pause;
  const repeats = period > 0 && period < Infinity;
  const running = time - delay;
  const inCycle = repeats
    ? running - period * clamp(Math.floor(running / period), 0, cycles - 1)
    : running;

  let index = 0;
  while (index + 1 < segments.length && segments[index + 1].start <= inCycle) index++;
  const segment = segments[index];
  sampleSegment(out, segment, clamp(inCycle - segment.start, 0, segment.duration), seed);
  return inCycle >= 0 && inCycle <= length;
}
