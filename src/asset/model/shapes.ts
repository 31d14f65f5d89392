import { transformPoints } from '../pose/deform';
import type { Vec3 } from './vectors';

// Every shape is a list of pairs of points, as a helper draws them. Round ones stand along Z.

const CIRCLE_SEGMENTS = 24;
const QUARTERS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const STEP_ANGLES = Array.from(
  { length: CIRCLE_SEGMENTS + 1 },
  (_, step) => (2 * Math.PI * step) / CIRCLE_SEGMENTS,
);
const COSINES = STEP_ANGLES.map(Math.cos);
const SINES = STEP_ANGLES.map(Math.sin);

/** The ends of a box's edges. A corner has a bit for each axis along which it is at the far side. */
const BOX_CORNERS = [0, 1, 0, 2, 0, 4, 1, 3, 1, 5, 2, 3, 2, 6, 3, 7, 4, 5, 4, 6, 5, 7, 6, 7];

/** The twelve edges of a box. */
export function boxLines(min: Readonly<Vec3>, max: Readonly<Vec3>): Float32Array {
  const lines = new Float32Array(BOX_CORNERS.length * 3);
  for (let end = 0; end < BOX_CORNERS.length; end++) {
    for (let axis = 0; axis < 3; axis++) {
      lines[end * 3 + axis] = BOX_CORNERS[end] & (1 << axis) ? max[axis] : min[axis];
    }
  }
  return lines;
}

function addRing(points: number[], radius: number, z: number): void {
  for (let step = 0; step < CIRCLE_SEGMENTS; step++) {
    points.push(radius * COSINES[step], radius * SINES[step], z);
    points.push(radius * COSINES[step + 1], radius * SINES[step + 1], z);
  }
}

/** Four arcs from the ring at `z` to a pole, upwards or downwards. */
function addDome(points: number[], radius: number, z: number, direction: 1 | -1): void {
  for (const [x, y] of QUARTERS) {
    for (let step = 0; step < CIRCLE_SEGMENTS / 4; step++) {
      for (let end = step; end <= step + 1; end++) {
        const reach = radius * COSINES[end];
        points.push(x * reach, y * reach, z + direction * radius * SINES[end]);
      }
    }
  }
}

function tubePoints(radius: number, height: number): number[] {
  const points: number[] = [];
  addRing(points, radius, height / 2);
  if (height === 0) return points;
  addRing(points, radius, -height / 2);
  for (const [x, y] of QUARTERS) {
    points.push(x * radius, y * radius, -height / 2, x * radius, y * radius, height / 2);
  }
  return points;
}

export function cylinderLines(radius: number, height: number): Float32Array {
  return new Float32Array(tubePoints(radius, height));
}

function capsulePoints(height: number): Float32Array {
  const points = tubePoints(1, height);
  addDome(points, 1, height / 2, 1);
  addDome(points, 1, -height / 2, -1);
  return new Float32Array(points);
}

const UNIT_SPHERE = capsulePoints(0);
/** The capsule's cylinder reaches from z = -1 to 1. */
const UNIT_CAPSULE = capsulePoints(2);

/** `height` is that of the straight part, without the two caps. */
export function capsuleLines(radius: number, height: number): Float32Array {
  const lines = new Float32Array(height === 0 ? UNIT_SPHERE : UNIT_CAPSULE);
  // Each half is scaled about the origin, and then moved to its end of the straight part.
  const shift = height === 0 ? 0 : height / 2 - radius;
  for (let at = 0; at < lines.length; at += 3) {
    lines[at] *= radius;
    lines[at + 1] *= radius;
    lines[at + 2] = lines[at + 2] * radius + Math.sign(lines[at + 2]) * shift;
  }
  return lines;
}

export function sphereLines(radius: number): Float32Array {
  return capsuleLines(radius, 0);
}

/** A small octahedron, for something that has a place but no shape. */
export function markerLines(radius: number): Float32Array {
  const points: number[] = [];
  for (const [x, y] of QUARTERS) {
    points.push(x * radius, y * radius, 0, -y * radius, x * radius, 0);
    points.push(x * radius, y * radius, 0, 0, 0, radius);
    points.push(x * radius, y * radius, 0, 0, 0, -radius);
  }
  return new Float32Array(points);
}

/** The three edges of each triangle. A corner that does not exist lies at the origin. */
export function triangleLines(positions: Float32Array, indices: ArrayLike<number>): Float32Array {
  const cornerCount = indices.length - (indices.length % 3);
  const lines = new Float32Array(cornerCount * 6);
  for (let corner = 0; corner < cornerCount; corner++) {
    const next = corner % 3 === 2 ? corner - 2 : corner + 1;
    for (let c = 0; c < 3; c++) {
      lines[corner * 6 + c] = positions[indices[corner] * 3 + c] ?? 0;
      lines[corner * 6 + 3 + c] = positions[indices[next] * 3 + c] ?? 0;
    }
  }
  return lines;
}

/** Moves the points, in place, by a column-major matrix. */
export function transformLines(lines: Float32Array, matrix: ArrayLike<number>): Float32Array {
  transformPoints(lines, matrix);
  return lines;
}
