import { mat4, type ReadonlyMat4 } from 'gl-matrix';

const AXES = [0, 1, 2];
const TOLERANCE = 1e-5;

/**
 * A change of space that only swaps and flips axes and changes the unit. Any transform stays a
 * translation, rotation and scale under it, so it can be worked into all of a model's numbers.
 */
export class AxisChange {
  readonly mirrors: boolean;

  /** Axis i of the result is axis `sources[i]`, times `signs[i]` and `size`. */
  private constructor(
    private readonly sources: number[],
    private readonly signs: number[],
    readonly size: number,
  ) {
    this.mirrors = mat4.determinant(this.matrix()) < 0;
  }

  static scaling(size: number): AxisChange {
    return new AxisChange(AXES, [1, 1, 1], size);
  }

  /** This change after the matrix, less its translation; nothing if that is no such change. */
  after(matrix: ReadonlyMat4): AxisChange | undefined {
    const size = Math.hypot(matrix[0], matrix[1], matrix[2]);
    const entry = (row: number, column: number) => matrix[column * 4 + row] / size;
    const fits = (row: number, chosen: number) =>
      AXES.every(
        (column) => Math.abs(Math.abs(entry(row, column)) - Number(column === chosen)) < TOLERANCE,
      );
    const columns = AXES.map((row) => AXES.findIndex((column) => fits(row, column)));
    if (!AXES.every((column) => columns.includes(column))) return undefined;
    return new AxisChange(
      this.sources.map((row) => columns[row]),
      this.sources.map((row, i) => this.signs[i] * Math.sign(entry(row, columns[row]))),
      this.size * (Math.abs(size - 1) < TOLERANCE ? 1 : size),
    );
  }

  matrix(): number[] {
    const matrix = new Array<number>(16).fill(0).with(15, 1);
    for (const row of AXES) matrix[this.sources[row] * 4 + row] = this.signs[row] * this.size;
    return matrix;
  }

  points(values: ArrayLike<number>): Float32Array {
    return this.reorder(values, 3, this.signs, this.size);
  }

  /** A fourth component, as tangents have, is kept. */
  directions(values: ArrayLike<number>, width = 3): Float32Array {
    return this.reorder(values, width, this.signs, 1);
  }

  rotations(values: ArrayLike<number>): Float32Array {
    return this.reorder(values, 4, this.signs, this.mirrors ? -1 : 1);
  }

  scales(values: ArrayLike<number>): Float32Array {
    return this.reorder(values, 3, [1, 1, 1], 1);
  }

  private reorder(values: ArrayLike<number>, width: number, signs: number[], factor: number) {
    const result = new Float32Array(values);
    for (const axis of AXES) {
      const [source, multiplier] = [this.sources[axis], signs[axis] * factor];
      for (let at = 0; at < result.length; at += width) {
        result[at + axis] = values[at + source] * multiplier;
      }
    }
    return result;
  }
}
