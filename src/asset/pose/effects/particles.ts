import { quat, vec3 } from 'gl-matrix';
import type { EffectState, Emitter } from '../../model/effect';
import { applyModifiers, distanceAt, FORWARD } from './modifiers';
import { lerp, randomAt } from './random';

/** Which of a particle's random numbers decides what. */
export const DRAW = {
  place: 0,
  heading: 3,
  color: 5,
  scale: 9,
  spin: 10,
  frame: 11,
  life: 12,
  speed: 13,
  kept: 14,
};
const TURN = 2 * Math.PI;

const heading = vec3.create();

/** How many particles can live at once. Each has a slot, which is born again and again. */
export function slotCount({ rate, life, limit }: Emitter): number {
  return Math.min(limit, Math.ceil(rate * life));
}

/** The seconds between the births of one slot. */
export function slotPeriod(emitter: Emitter): number {
  return Math.max(emitter.life, slotCount(emitter) / emitter.rate);
}

export function randomFrame(seed: number, frames: number): number {
  return Math.floor(randomAt(seed, DRAW.frame) * frames);
}

/** A point of the unit volume. */
export function placeIn(out: vec3, { volume, onSurface }: Emitter, seed: number): void {
  const first = randomAt(seed, DRAW.place);
  const second = randomAt(seed, DRAW.place + 1);
  const z = 2 * randomAt(seed, DRAW.place + 2) - 1;
  if (volume === 'box') {
    vec3.set(out, 2 * first - 1, 2 * second - 1, z);
    const reach = Math.max(Math.abs(out[0]), Math.abs(out[1]), Math.abs(z));
    if (onSurface && reach > 0) vec3.scale(out, out, 1 / reach);
    return;
  }
  const isRound = volume === 'ellipsoid';
  const depth = onSurface ? 1 : second ** (isRound ? 1 / 3 : 1 / 2);
  const radius = isRound ? depth * Math.sqrt(1 - z * z) : depth;
  const height = isRound ? depth * z : z;
  vec3.set(out, radius * Math.cos(first * TURN), radius * Math.sin(first * TURN), height);
}

function chooseHeading(emitter: Emitter, place: vec3, seed: number): void {
  if (emitter.volume === 'ellipsoid' && emitter.onSurface) {
    vec3.negate(heading, place);
    return;
  }
  const tilt = randomAt(seed, DRAW.heading) * emitter.spread;
  const around = randomAt(seed, DRAW.heading + 1) * TURN;
  const sideways = Math.sin(tilt);
  vec3.set(heading, sideways * Math.cos(around), sideways * Math.sin(around), Math.cos(tilt));
}

/** The state, in its emitter's space, of the particle with this seed. */
export function sampleParticle(out: EffectState, emitter: Emitter, age: number, seed: number) {
  const { position, color } = out;
  const { colors, scales, spins } = emitter;
  placeIn(position, emitter, seed);
  chooseHeading(emitter, position, seed);
  vec3.multiply(position, position, emitter.halfSize);
  vec3.scaleAndAdd(position, position, heading, distanceAt(emitter.travel, age));
  vec3.scaleAndAdd(position, position, emitter.gravity, (age * age) / 2);

  if (emitter.aligned) quat.rotationTo(out.rotation, FORWARD, heading);
  else quat.identity(out.rotation);
  for (let c = 0; c < 4; c++) {
    color[c] = lerp(colors[0][c], colors[1][c], randomAt(seed, DRAW.color + c));
  }
  out.scale = lerp(scales[0], scales[1], randomAt(seed, DRAW.scale));
  out.spin = lerp(spins[0], spins[1], randomAt(seed, DRAW.spin));
  applyModifiers(out, emitter.modifiers, age, seed);
}
