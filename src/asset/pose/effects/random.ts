function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/** The seed of the `index`th thing that belongs to `seed`. It fits a small integer. */
export function childSeed(seed: number, index: number): number {
  return mix(mix(seed + 1) + index) >>> 2;
}

/** A hash from 0 up to 1. It has no state, so frames can be drawn in any order. */
export function randomAt(seed: number, index: number): number {
  return childSeed(seed, index) / 2 ** 30;
}

export function lerp(from: number, to: number, fraction: number): number {
  return from + (to - from) * fraction;
}

/** Value noise from -1 to 1, with a new random value at each integer `position`. */
export function noiseAt(seed: number, position: number): number {
  const cell = Math.floor(position);
  return 2 * lerp(randomAt(seed, cell), randomAt(seed, cell + 1), position - cell) - 1;
}
