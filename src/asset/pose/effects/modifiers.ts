import { quat, vec3, vec4, type ReadonlyVec3 } from 'gl-matrix';
import type { Change, EffectState, Modifier, Travel } from '../../model/effect';
import { lerp, noiseAt } from './random';

type ChangeOf<K extends Change['kind']> = Extract<Change, { kind: K }>;

export const FORWARD: ReadonlyVec3 = [0, 0, 1];
/** How far ahead, in points, a path is sampled to find its direction. */
const LOOK_AHEAD = 0.01;

/** How far `move` has taken the state so far. Orbits follow it, which makes spirals. */
const moved = vec3.create();
const pivot = vec3.create();
const offset = vec3.create();
const turn = quat.create();

export function clamp(value: number, min = 0, max = 1): number {
  return Math.min(max, Math.max(min, value));
}

export function distanceAt({ speed, acceleration }: Travel, seconds: number): number {
  return (speed + (acceleration * seconds) / 2) * seconds;
}

/** Where `time` lies among ascending `times`, as an index with a fraction. */
function placeAmong(times: number[], time: number): number {
  for (let next = 1; next < times.length; next++) {
    if (time < times[next]) return next - (times[next] - time) / (times[next] - times[next - 1]);
  }
  return times.length - 1;
}

/** A Catmull-Rom curve, where `place` counts points. */
function pointOnPath(out: vec3, points: ReadonlyVec3[], place: number): vec3 {
  const last = points.length - 1;
  const from = clamp(Math.floor(place), 0, Math.max(0, last - 1));
  const to = Math.min(from + 1, last);
  vec3.subtract(pivot, points[to], points[Math.max(0, from - 1)]);
  vec3.subtract(out, points[Math.min(to + 1, last)], points[from]);
  vec3.scale(pivot, pivot, 0.5);
  vec3.scale(out, out, 0.5);
  return vec3.hermite(out, points[from], pivot, out, points[to], place - from);
}

function followPath(state: EffectState, path: ChangeOf<'path'>, seconds: number): void {
  const place = clamp(seconds / path.duration) * (path.points.length - 1);
  pointOnPath(state.position, path.points, place);
  if (!path.turns) return;
  vec3.subtract(offset, pointOnPath(offset, path.points, place + LOOK_AHEAD), state.position);
  if (vec3.length(offset) === 0) return;
  quat.rotationTo(state.rotation, FORWARD, vec3.normalize(offset, offset));
}

function orbit(state: EffectState, change: ChangeOf<'orbit'>, seconds: number): void {
  quat.setAxisAngle(turn, change.axis, distanceAt(change, seconds));
  vec3.add(pivot, change.pivot, moved);
  vec3.transformQuat(offset, vec3.subtract(offset, state.position, pivot), turn);
  vec3.add(state.position, pivot, offset);
  if (change.turns) quat.multiply(state.rotation, turn, state.rotation);
}

function moveRadially(state: EffectState, change: ChangeOf<'radial'>, seconds: number): void {
  const radius = vec3.length(vec3.subtract(offset, state.position, change.center));
  if (radius === 0) return;
  const reached = Math.max(0, radius + distanceAt(change, seconds));
  vec3.scaleAndAdd(state.position, change.center, offset, reached / radius);
}

function rampColor({ color }: EffectState, ramp: ChangeOf<'colorRamp'>, seconds: number): void {
  const place = placeAmong(ramp.times, seconds);
  const from = ramp.colors[Math.floor(place)];
  const to = ramp.colors[Math.ceil(place)];
  if (ramp.alphaOnly) color[3] = lerp(from[3], to[3], place % 1);
  else vec4.lerp(color, from, to, place % 1);
}

function applyChange(state: EffectState, change: Change, seconds: number, seed: number): void {
  const { position, color } = state;
  switch (change.kind) {
    case 'move':
      vec3.scaleAndAdd(position, position, change.direction, distanceAt(change, seconds));
      vec3.scaleAndAdd(moved, moved, change.direction, distanceAt(change, seconds));
      return;
    case 'spin':
      state.spin += distanceAt(change, seconds);
      return;
    case 'orbit':
      return orbit(state, change, seconds);
    case 'radial':
      return moveRadially(state, change, seconds);
    case 'path':
      return followPath(state, change, seconds);
    case 'fade':
      for (let c = 0; c < 4; c++) color[c] = clamp(color[c] + change.rates[c] * seconds);
      return;
    case 'grow':
      state.scale = clamp(state.scale + change.rate * seconds, change.min, change.max);
      return;
    case 'colorRamp':
      return rampColor(state, change, seconds);
    case 'scaleRamp': {
      const { times, scales } = change;
      const place = placeAmong(times, seconds);
      state.scale = lerp(scales[Math.floor(place)], scales[Math.ceil(place)], place % 1);
      return;
    }
    case 'flicker': {
      const factor = 1 + change.amplitude * noiseAt(seed, seconds / change.period);
      if (change.target === 'scale') state.scale *= factor;
      else color[3] = clamp(color[3] * factor);
    }
  }
}

/** Takes a state from age 0 to `age`. Every change has a closed form, so nothing is stepped. */
export function applyModifiers(
  state: EffectState,
  modifiers: readonly Modifier[],
  age: number,
  seed: number,
): void {
  vec3.zero(moved);
  for (let i = 0; i < modifiers.length; i++) {
    const modifier = modifiers[i];
    const seconds = Math.min(age, modifier.end) - modifier.start;
    if (seconds >= 0) applyChange(state, modifier, seconds, seed);
  }
}
