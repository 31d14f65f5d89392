// Arithmetic on matrices that lie one after another in an array, as poses and skins keep them.
// A view of each, as gl-matrix needs, would cost more than the arithmetic.

/** Writes the matrix of the translation, rotation and scale that lie at `from` in `transforms`. */
export function composeAt(out: Float32Array, at: number, transforms: Float32Array, from: number) {
  const x = transforms[from + 3];
  const y = transforms[from + 4];
  const z = transforms[from + 5];
  const w = transforms[from + 6];
  const scaleX = transforms[from + 7];
  const scaleY = transforms[from + 8];
  const scaleZ = transforms[from + 9];
  out[at] = (1 - 2 * (y * y + z * z)) * scaleX;
  out[at + 1] = 2 * (x * y + w * z) * scaleX;
  out[at + 2] = 2 * (x * z - w * y) * scaleX;
  out[at + 4] = 2 * (x * y - w * z) * scaleY;
  out[at + 5] = (1 - 2 * (x * x + z * z)) * scaleY;
  out[at + 6] = 2 * (y * z + w * x) * scaleY;
  out[at + 8] = 2 * (x * z + w * y) * scaleZ;
  out[at + 9] = 2 * (y * z - w * x) * scaleZ;
  out[at + 10] = (1 - 2 * (x * x + y * y)) * scaleZ;
  out[at + 12] = transforms[from];
  out[at + 13] = transforms[from + 1];
  out[at + 14] = transforms[from + 2];
  out[at + 3] = out[at + 7] = out[at + 11] = 0;
  out[at + 15] = 1;
}

/** Writes `left` times `right`. The result may take the place of `right`, but not of `left`. */
export function multiplyAt(
  out: Float32Array,
  at: number,
  left: Float32Array,
  leftAt: number,
  right: Float32Array,
  rightAt: number,
): void {
  for (let column = 0; column < 16; column += 4) {
    const x = right[rightAt + column];
    const y = right[rightAt + column + 1];
    const z = right[rightAt + column + 2];
    const w = right[rightAt + column + 3];
    for (let row = 0; row < 4; row++) {
      const from = leftAt + row;
      out[at + column + row] =
        left[from] * x + left[from + 4] * y + left[from + 8] * z + left[from + 12] * w;
    }
  }
}

export function copyAt(out: Float32Array, at: number, from: Float32Array, fromAt: number): void {
  for (let i = 0; i < 16; i++) out[at + i] = from[fromAt + i];
}
