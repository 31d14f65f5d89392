import earcut from 'earcut';
import { FormatError } from '../../../binary/format-error';
import { sequence } from './topology';

/** Which diagonal cuts a convex quad: the one from its first corner, or the shorter. */
export type QuadSplit = 'first' | 'shortest';

/** Ear clipping can take quadratic time, so a polygon with more corners becomes a fan. */
const MAX_CLIPPED_CORNERS = 8192;

/** Cuts polygons into triangles. One of n corners always gives n − 2, which turn as it does. */
export class Triangulator {
  private written = 0;
  /** The polygon at hand, seen along its normal, so that it turns counter-clockwise. */
  private flat: number[] = [];

  constructor(
    private readonly positions: Float32Array,
    private readonly corners: Uint32Array,
    private readonly triangles: Uint32Array,
    private readonly quadSplit: QuadSplit = 'first',
  ) {}

  /** Appends the triangles of the polygon whose `count` corners begin at `first`. */
  add(first: number, count: number): void {
    if (count === 3 || count > MAX_CLIPPED_CORNERS) return this.fan(first, count, 0);
    this.flatten(first, count);
    const reflex = this.reflexCorner(count);
    if (count === 4) return this.fan(first, 4, reflex >= 0 ? reflex : this.quadApex(first));
    if (reflex < 0) return this.fan(first, count, 0);

    const ears = earcut(this.flat.slice(0, count * 2));
    for (let at = 0; at < (count - 2) * 3; at += 3) {
      // Corners in a line yield no ear. Triangles without area keep the count.
      const [a = 0, b = 0, c = 0] = ears.slice(at, at + 3);
      if (this.turn(a, b, c) < 0) this.write(first, a, c, b);
      else this.write(first, a, b, c);
    }
  }

  /** The corners of the triangles of one polygon. `holes` has the corner at which each begins. */
  fillAround(holes: number[]): number[] {
    this.flatten(0, holes[0], this.corners.length);
    const ears = earcut(
      this.flat,
      holes.filter((start, i) => start < (holes.at(i + 1) ?? this.corners.length)),
    );
    for (let at = 0; at < ears.length; at += 3) {
      const [a, b, c] = ears.slice(at, at + 3);
      if (this.turn(a, b, c) < 0) ears.splice(at, 3, a, c, b);
    }
    return ears;
  }

  private write(first: number, a: number, b: number, c: number): void {
    const { triangles, corners } = this;
    triangles[this.written++] = corners[first + a];
    triangles[this.written++] = corners[first + b];
    triangles[this.written++] = corners[first + c];
  }

  private fan(first: number, count: number, apex: number): void {
    for (let i = 1; i < count - 1; i++) {
      this.write(first, apex, (apex + i) % count, (apex + i + 1) % count);
    }
  }

  private quadApex(first: number): number {
    if (this.quadSplit === 'first') return 0;
    return this.squaredDistance(first, first + 2) <= this.squaredDistance(first + 1, first + 3)
      ? 0
      : 1;
  }

  private squaredDistance(from: number, to: number): number {
    const { positions, corners } = this;
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      sum += (positions[corners[from] * 3 + axis] - positions[corners[to] * 3 + axis]) ** 2;
    }
    return sum;
  }

  /** Drops the axis along which the polygon's normal (by Newell's method) is longest. */
  private flatten(first: number, count: number, countWithHoles = count): void {
    const { positions: p, corners, flat } = this;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = 0; i < count; i++) {
      const a = corners[first + i] * 3;
      const b = corners[first + ((i + 1) % count)] * 3;
      x += (p[a + 1] - p[b + 1]) * (p[a + 2] + p[b + 2]);
      y += (p[a + 2] - p[b + 2]) * (p[a] + p[b]);
      z += (p[a] - p[b]) * (p[a + 1] + p[b + 1]);
    }
    let axis = Math.abs(x) > Math.abs(y) ? 0 : 1;
    let longest = axis === 0 ? x : y;
    if (Math.abs(z) > Math.abs(longest)) {
      axis = 2;
      longest = z;
    }
    for (let i = 0; i < countWithHoles; i++) {
      const at = corners[first + i] * 3;
      flat[i * 2] = p[at + ((axis + 1) % 3)] * Math.sign(longest) || 0;
      flat[i * 2 + 1] = p[at + ((axis + 2) % 3)] || 0;
    }
  }

  private turn(a: number, b: number, c: number): number {
    const { flat } = this;
    return (
      (flat[b * 2] - flat[a * 2]) * (flat[c * 2 + 1] - flat[a * 2 + 1]) -
      (flat[b * 2 + 1] - flat[a * 2 + 1]) * (flat[c * 2] - flat[a * 2])
    );
  }

  private reflexCorner(count: number): number {
    for (let i = 0; i < count; i++) {
      if (this.turn((i + count - 1) % count, i, (i + 1) % count) < 0) return i;
    }
    return -1;
  }
}

/** Triangles as indices into `points`, which has the outline and then each hole, of these `sizes`. */
export function triangulateWithHoles(points: Float32Array, sizes: number[]): number[] {
  const count = points.length / 3;
  if (count > MAX_CLIPPED_CORNERS) {
    const message = `a polygon with holes has more than ${MAX_CLIPPED_CORNERS} corners`;
    throw new FormatError(message, {}, 'too-large');
  }
  let start = 0;
  const holes = sizes.slice(0, -1).map((size) => (start += size));
  return new Triangulator(points, sequence(count), new Uint32Array(0)).fillAround(holes);
}
