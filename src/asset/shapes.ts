import type { Vec3 } from './model';

/** The twelve edges of a box, as the pairs of points that a helper draws. */
export function boxLines(min: Readonly<Vec3>, max: Readonly<Vec3>): Float32Array {
  const corner = (bits: number) => min.map((low, axis) => (bits & (1 << axis) ? max[axis] : low));
  const points: number[] = [];
  for (let bits = 0; bits < 8; bits++) {
    for (const axisBit of [1, 2, 4]) {
      if (!(bits & axisBit)) points.push(...corner(bits), ...corner(bits | axisBit));
    }
  }
  return Float32Array.from(points);
}
