import type { Geometry } from '../asset/model/model';

/**
 * For each edge of a triangle, another triangle that has it too, or -1. Corners are matched by
 * position, since files split vertices at every seam.
 */
export function neighboursOf({ positions, indices }: Geometry, triangle: number): number[] {
  const isSamePoint = (a: number, b: number) =>
    positions[a * 3] === positions[b * 3] &&
    positions[a * 3 + 1] === positions[b * 3 + 1] &&
    positions[a * 3 + 2] === positions[b * 3 + 2];
  const neighbours = [-1, -1, -1];
  for (let other = 0; other < indices.length / 3; other++) {
    let sharedCorners = 0;
    for (let corner = 0; corner < 3 && other !== triangle; corner++) {
      for (let k = 0; k < 3; k++) {
        if (isSamePoint(indices[triangle * 3 + corner], indices[other * 3 + k])) {
          sharedCorners |= 1 << corner;
        }
      }
    }
    for (let edge = 0; edge < 3 && sharedCorners !== 0; edge++) {
      const ends = (1 << edge) | (1 << ((edge + 1) % 3));
      if ((sharedCorners & ends) === ends && neighbours[edge] < 0) neighbours[edge] = other;
    }
  }
  return neighbours;
}
