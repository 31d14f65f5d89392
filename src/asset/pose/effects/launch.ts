import { quat, vec3 } from 'gl-matrix';
import type { Between, EffectState, Emitter, Launch, Parameter } from '../../model/effect';
import { clamp, FORWARD } from './modifiers';
import type { ParameterHistory } from './parameter-history';
import { DRAW, placeIn } from './particles';
import { lerp, randomAt } from './random';

const ORIGIN = vec3.create();
const DEGREE = Math.PI / 180;
/** Below this, drag changes nothing that can be seen, and the exact formulas lose their digits. */
const LEAST_DRAG = 1e-3;

const heading = vec3.create();
/** Red, green, blue and alpha at birth, at the middle and at death. */
const ramp = new Float32Array(12);
const course = new Float32Array(3);

function between(values: ParameterHistory, [from, to]: Between, fraction: number): number {
  const first = values.valueOf(from)[0];
  return from === to ? first : lerp(first, values.valueOf(to)[0], fraction);
}

/** Fills `width` numbers of `out` with a value between two parameters. */
function mixInto(
  out: Float32Array,
  at: number,
  width: number,
  values: ParameterHistory,
  from: Parameter,
  to: Parameter,
  fraction: number,
): void {
  const first = values.valueOf(from);
  for (let c = 0; c < width; c++) out[at + c] = first[c];
  const second = from === to ? first : values.valueOf(to);
  for (let c = 0; c < width; c++) out[at + c] = lerp(out[at + c], second[c], fraction);
}

/** The value at `progress` through a life, of three that lie `stride` apart. */
function along(values: Float32Array, at: number, stride: number, middle: number, progress: number) {
  if (progress < middle) return lerp(values[at], values[at + stride], progress / middle);
  const rest = middle < 1 ? (progress - middle) / (1 - middle) : 0;
  return lerp(values[at + stride], values[at + 2 * stride], rest);
}

export function lifeOf(launch: Launch, values: ParameterHistory, seed: number): number {
  return between(values, launch.life, randomAt(seed, DRAW.life));
}

export function speedOf(launch: Launch, values: ParameterHistory, seed: number): number {
  return between(values, launch.speed, randomAt(seed, DRAW.speed));
}

/** How far a speed of 1 carries in that time. */
function glide({ drag }: Launch, age: number): number {
  return drag < LEAST_DRAG ? age : (1 - Math.exp(-drag * age)) / drag;
}

/** How far the particle has risen in the world, apart from its own travel. */
export function riseOf(launch: Launch, age: number): number {
  const { drag, lift } = launch;
  return lift * (drag < LEAST_DRAG ? (age * age) / 2 : (age - glide(launch, age)) / drag);
}

export function frameOf({ flipbook }: Launch, progress: number): number {
  if (!flipbook) return 0;
  const { frames, middle } = flipbook;
  const isEarly = progress < middle;
  const from = frames[isEarly ? 0 : 2];
  const to = frames[isEarly ? 1 : 3];
  const fraction = isEarly ? progress / middle : (progress - middle) / (1 - middle || 1);
  return Math.max(0, Math.round(lerp(from, to, fraction)));
}

function placeAtBirth(
  position: vec3,
  emitter: Emitter,
  launch: Launch,
  values: ParameterHistory,
  seed: number,
): void {
  placeIn(position, emitter, seed);
  const radius = values.valueOf(launch.volume?.radius)[0];
  const size = values.valueOf(launch.volume?.size);
  for (let axis = 0; axis < 3; axis++) {
    const isRound = emitter.volume === 'ellipsoid' || (emitter.volume === 'cylinder' && axis < 2);
    position[axis] *= emitter.halfSize[axis] * (isRound ? radius : size[axis] / 2);
  }
}

function chooseHeading(launch: Launch, place: vec3, values: ParameterHistory, seed: number): void {
  const first = 2 * randomAt(seed, DRAW.heading) - 1;
  const second = 2 * randomAt(seed, DRAW.heading + 1) - 1;
  if (launch.heading === 'outwards' && vec3.length(place) > 0) {
    vec3.normalize(heading, place);
  } else if (launch.heading === 'outwards' || launch.heading === 'any') {
    const radius = Math.sqrt(1 - first * first);
    vec3.set(
      heading,
      radius * Math.cos(second * Math.PI),
      radius * Math.sin(second * Math.PI),
      first,
    );
  } else if (launch.heading === 'up-or-down') {
    vec3.set(heading, 0, 0, first < 0 ? -1 : 1);
  } else {
    const { aim, scatter } = launch;
    const aboutX = values.valueOf(aim[0])[0] * DEGREE + values.valueOf(scatter?.[0])[0] * first;
    const aboutY = values.valueOf(aim[1])[0] * DEGREE + values.valueOf(scatter?.[1])[0] * second;
    vec3.rotateY(heading, vec3.rotateX(heading, FORWARD, ORIGIN, aboutX), ORIGIN, aboutY);
  }
}

/** As `sampleParticle`, for an emitter with a launch. `values` are those of the particle's birth. */
export function sampleLaunched(
  out: EffectState,
  emitter: Emitter,
  launch: Launch,
  values: ParameterHistory,
  age: number,
  progress: number,
  seed: number,
): void {
  const { position, color } = out;
  const { size, spin, colors, middles } = launch;
  placeAtBirth(position, emitter, launch, values, seed);
  chooseHeading(launch, position, values, seed);
  vec3.scaleAndAdd(position, position, heading, speedOf(launch, values, seed) * glide(launch, age));
  if (emitter.aligned) quat.rotationTo(out.rotation, FORWARD, heading);
  else quat.identity(out.rotation);

  mixInto(course, 0, 3, values, size[0], size[1], randomAt(seed, DRAW.scale));
  out.scale = along(course, 0, 1, middles[0], progress);
  if (spin) mixInto(course, 0, 3, values, spin[0], spin[1], randomAt(seed, DRAW.spin));
  out.spin = spin ? along(course, 0, 1, middles[3], progress) : 0;
  for (let key = 0; key < 3; key++) {
    mixInto(ramp, key * 4, 4, values, colors[0][key], colors[1][key], randomAt(seed, DRAW.color));
  }
  for (let c = 0; c < 4; c++) color[c] = clamp(along(ramp, c, 4, middles[c < 3 ? 1 : 2], progress));
}
