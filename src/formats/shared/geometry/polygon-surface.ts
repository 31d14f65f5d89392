import { gatherRows, TupleIndex } from '../../../asset/finish/welding';
import { NumberList } from '../../../binary/struct/number-arrays';
import { Triangulator, type QuadSplit } from './triangulation';

export interface Triangulated {
  positions: Float32Array;
  indices: Uint32Array;
  /** The row of the file's positions that each vertex has. */
  positionRows: Uint32Array;
  /** The row of the polygon that each triangle came from. */
  triangleRows: Uint32Array;
}

/**
 * Collects polygons whose corners index each attribute separately, and welds equal corners into
 * vertices. A corner is a tuple of rows, of which the first is its position's.
 */
export class PolygonSurface {
  private readonly vertices: TupleIndex;
  private readonly corners = new NumberList(Uint32Array);
  private readonly sizes = new NumberList(Uint32Array);
  private readonly rows = new NumberList(Uint32Array);
  private polygonStart = 0;

  constructor(attributeCount: number) {
    this.vertices = new TupleIndex(attributeCount);
  }

  addCorner(tuple: Int32Array, at = 0): void {
    this.corners.push(this.vertices.add(tuple, at));
  }

  /** Ends the polygon that is `row` in the file. Fewer than three corners make none. */
  endPolygon(row: number): void {
    const size = this.corners.length - this.polygonStart;
    if (size < 3) {
      this.corners.length = this.polygonStart;
      return;
    }
    this.polygonStart = this.corners.length;
    this.sizes.push(size);
    this.rows.push(row);
  }

  /** For each vertex, its row of one attribute. Pass it to `gatherRows`. */
  rowsOf(attribute: number): Int32Array {
    return this.vertices.column(attribute);
  }

  /** Corners whose position does not exist get an index that the finishing step reports. */
  triangulate(filePositions: ArrayLike<number>, quadSplit?: QuadSplit, stride = 3): Triangulated {
    const positionRows = new Uint32Array(this.rowsOf(0).buffer);
    const positions = gatherRows(filePositions, positionRows, 3, stride);
    const { indices, triangleRows } = this.cut(positions, quadSplit);
    const positionCount = Math.floor(filePositions.length / stride);
    for (let i = 0; i < indices.length; i++) {
      if (positionRows[indices[i]] >= positionCount) indices[i] = positionRows.length;
    }
    return { positions, indices, positionRows, triangleRows };
  }

  private cut(positions: Float32Array, quadSplit?: QuadSplit) {
    const [sizes, rows] = [this.sizes.view(), this.rows.view()];
    const corners = this.corners.view().subarray(0, this.polygonStart);
    const triangleCount = corners.length - 2 * sizes.length;
    if (triangleCount === sizes.length)
      return { indices: corners.slice(), triangleRows: rows.slice() };

    const indices = new Uint32Array(triangleCount * 3);
    const triangleRows = new Uint32Array(triangleCount);
    const triangulator = new Triangulator(positions, corners, indices, quadSplit);
    for (let polygon = 0, first = 0, triangle = 0; polygon < sizes.length; polygon++) {
      triangulator.add(first, sizes[polygon]);
      for (let i = 2; i < sizes[polygon]; i++) triangleRows[triangle++] = rows[polygon];
      first += sizes[polygon];
    }
    return { indices, triangleRows };
  }
}
