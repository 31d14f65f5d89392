import { firstEqualRows } from '../../asset/finish/welding';

const LEAF_SIZE = 8;

/** A k-d tree: each range of `order` has its median on that level's axis in the middle. */
export class NearestPoint {
  private readonly order: Int32Array;

  constructor(private readonly points: Float32Array) {
    // Duplicate points are dropped, since they would unbalance the k-d tree.
    this.order = firstEqualRows(points, 3).filter((first, index) => first === index);
    this.split(0, this.order.length, 0);
  }

  /** The distance from the point at `at` in `others` to the nearest of these. */
  distanceTo(others: Float32Array, at: number): number {
    return Math.sqrt(this.search(others, at, 0, this.order.length, 0, Infinity));
  }

  private split(start: number, end: number, axis: number): void {
    if (end - start <= LEAF_SIZE) return;
    const { points } = this;
    this.order.subarray(start, end).sort((a, b) => points[a * 3 + axis] - points[b * 3 + axis]);
    const middle = (start + end) >> 1;
    this.split(start, middle, (axis + 1) % 3);
    this.split(middle + 1, end, (axis + 1) % 3);
  }

  private search(
    others: Float32Array,
    at: number,
    start: number,
    end: number,
    axis: number,
    best: number,
  ): number {
    const { points, order } = this;
    if (end - start <= LEAF_SIZE) {
      for (let i = start; i < end; i++)
        best = Math.min(best, squaredDistance(points, order[i] * 3, others, at));
      return best;
    }
    const middle = (start + end) >> 1;
    const gap = others[at + axis] - points[order[middle] * 3 + axis];
    const next = (axis + 1) % 3;
    const side = (isLow: boolean, bound: number) =>
      this.search(others, at, isLow ? start : middle + 1, isLow ? middle : end, next, bound);
    best = side(gap < 0, Math.min(best, squaredDistance(points, order[middle] * 3, others, at)));
    return gap * gap < best ? side(gap >= 0, best) : best;
  }
}

export function squaredDistance(a: Float32Array, atA: number, b: Float32Array, atB: number) {
  return (a[atA] - b[atB]) ** 2 + (a[atA + 1] - b[atB + 1]) ** 2 + (a[atA + 2] - b[atB + 2]) ** 2;
}
