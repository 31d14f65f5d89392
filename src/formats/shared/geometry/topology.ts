/** 0, 1, 2 and so on. */
export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** The corners of a triangle strip or fan as a list of triangles that all turn the same way. */
export function unrollTriangles(corners: Uint32Array, kind: 'strip' | 'fan'): Uint32Array {
  const triangles = new Uint32Array(Math.max(0, corners.length - 2) * 3);
  for (let i = 0; i < corners.length - 2; i++) {
    const swap = kind === 'strip' ? i % 2 : 0;
    triangles[i * 3] = corners[kind === 'fan' ? 0 : i];
    triangles[i * 3 + 1] = corners[i + 1 + swap];
    triangles[i * 3 + 2] = corners[i + 2 - swap];
  }
  return triangles;
}

/** The points of a connected line as pairs. */
export function unrollLine(points: Uint32Array, isClosed = false): Uint32Array {
  const segments = Math.max(0, points.length - (isClosed ? 0 : 1));
  return sequence(segments * 2).map((i) => points[((i + 1) >> 1) % points.length]);
}
