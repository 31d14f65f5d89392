import type { Geometry } from '../../../asset/model/model';
import { viewNumbers } from '../../../binary/struct/number-arrays';
import { Budget } from '../../shared/budget';
import { lightFactor } from './lightmaps';
import { SURFACE_TYPES } from './map-layout';
import { nearestControl, patchSteps, type PatchStep } from './patch';
import type { MapFile, Surface } from './read-map';

/** Vertices and triangles for each byte of the file. A map made wholly of curves needs about 1. */
const MAX_EXPANSION = 2;
const NUMBERS_PER_VERTEX = 15;

interface Piece {
  index: number;
  surface: Surface;
  vertices: number;
  triangles: number;
  grid?: { columns: PatchStep[]; rows: PatchStep[] };
}

/** The arrays of one mesh while they are filled. */
class Arrays {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly uvs: Float32Array;
  readonly lightmapUvs: Float32Array;
  readonly colors: Float32Array;
  readonly vertexRows: Uint32Array;
  readonly indices: Uint32Array;
  readonly surfaceRows: Uint32Array;
  vertex = 0;
  triangle = 0;

  constructor(vertices: number, triangles: number) {
    this.positions = new Float32Array(vertices * 3);
    this.normals = new Float32Array(vertices * 3);
    this.uvs = new Float32Array(vertices * 2);
    this.lightmapUvs = new Float32Array(vertices * 2);
    this.colors = new Float32Array(vertices * 4);
    this.vertexRows = new Uint32Array(vertices);
    this.indices = new Uint32Array(triangles * 3);
    this.surfaceRows = new Uint32Array(triangles);
  }
}

/** Merges surfaces into geometry, in which each triangle still knows its surface's record. */
export class MapGeometry {
  private readonly floats: Float32Array;
  private readonly indices: Uint32Array;
  private readonly stride: number;
  private readonly budget: Budget;

  constructor(
    private readonly map: MapFile,
    private readonly lightGain: number,
  ) {
    this.floats = viewNumbers('f32', map.vertices.bytes);
    this.indices = viewNumbers('u32', map.indices.bytes);
    this.stride = map.layout.Vertex.size / 4;
    this.budget = new Budget('geometry', map.context.file.size * MAX_EXPANSION);
  }

  /** Whether all that the surface names is in the file. */
  isSound({
    shader,
    type,
    firstVertex,
    vertexCount,
    firstIndex,
    indexCount,
    patchWidth,
    patchHeight,
  }: Surface): boolean {
    const fits = (first: number, count: number, total: number) =>
      first >= 0 && count >= 0 && first + count <= total;
    if (!(shader in this.map.shaders) || !fits(firstVertex, vertexCount, this.map.vertices.count))
      return false;
    if (SURFACE_TYPES[type] !== 'patch') return fits(firstIndex, indexCount, this.indices.length);
    return patchWidth >= 3 && patchHeight >= 3 && patchWidth * patchHeight <= vertexCount;
  }

  merge(surfaces: number[]): Geometry {
    const pieces = surfaces.map((index) => this.measure(index));
    const vertices = pieces.reduce((sum, piece) => sum + piece.vertices, 0);
    const triangles = pieces.reduce((sum, piece) => sum + piece.triangles, 0);
    this.budget.spendNumbers(vertices * NUMBERS_PER_VERTEX + triangles * 4);
    const out = new Arrays(vertices, triangles);
    for (const piece of pieces) {
      if (piece.grid) this.addPatch(out, piece.surface, piece.grid.columns, piece.grid.rows);
      else this.addTriangles(out, piece);
      out.surfaceRows.fill(piece.index, out.triangle, (out.triangle += piece.triangles));
    }
    const { context } = this.map;
    const { positions, normals, colors, indices } = out;
    return {
      ...{ positions, normals, colors, indices },
      uvs: [out.uvs, out.lightmapUvs],
      vertexSource: { array: context.ref('vertices'), rows: out.vertexRows },
      triangleSource: { array: context.ref('surfaces'), rows: out.surfaceRows },
    };
  }

  private measure(index: number): Piece {
    const surface = this.map.surfaces[index];
    const { firstVertex, vertexCount, patchWidth: width, patchHeight: height } = surface;
    this.budget.spend(vertexCount);
    if (SURFACE_TYPES[surface.type] !== 'patch') {
      const triangles = Math.floor(surface.indexCount / 3);
      this.budget.spend(triangles);
      return { index, surface, vertices: vertexCount, triangles };
    }
    const columns = patchSteps(width, (x) => this.bendOf(firstVertex + x, 1, height, width));
    const rows = patchSteps(height, (y) => this.bendOf(firstVertex + y * width, width, width, 1));
    const vertices = columns.length * rows.length;
    this.budget.spend(vertices);
    const triangles = (columns.length - 1) * (rows.length - 1) * 2;
    return { index, surface, vertices, triangles, grid: { columns, rows } };
  }

  /** The most by which a middle control point is off its span's middle, over parallel spans. */
  private bendOf(first: number, along: number, spans: number, across: number): number {
    const { floats, stride } = this;
    let bend = 0;
    for (let span = 0; span < spans; span++) {
      for (let at = (first + span * across) * stride, axis = 0; axis < 3; axis++, at++) {
        const middle = (floats[at] + floats[at + 2 * along * stride]) / 2;
        bend = Math.max(bend, Math.abs(floats[at + along * stride] - middle));
      }
    }
    return bend;
  }

  /** Adds a share of a stored vertex to the one that is being made. */
  private mixIn(out: Arrays, stored: number, weight: number): void {
    const { floats } = this;
    const { vertices, layout } = this.map;
    const { uv, lightmapUv, normal, color } = layout.Vertex.offsets;
    const { vertex } = out;
    const at = stored * this.stride;
    const { bytes } = vertices;
    const rgba = at * 4 + color;
    const factor = lightFactor(this.lightGain, bytes[rgba], bytes[rgba + 1], bytes[rgba + 2]);
    for (let c = 0; c < 3; c++) {
      out.positions[vertex * 3 + c] += floats[at + c] * weight;
      out.normals[vertex * 3 + c] += floats[at + normal / 4 + c] * weight;
      out.colors[vertex * 4 + c] += (Math.floor(bytes[rgba + c] * factor) / 255) * weight;
    }
    out.colors[vertex * 4 + 3] += (bytes[rgba + 3] / 255) * weight;
    for (let c = 0; c < 2; c++) {
      out.uvs[vertex * 2 + c] += floats[at + uv / 4 + c] * weight;
      // Compilers leave anything here on a surface without a lightmap.
      const light = floats[at + lightmapUv / 4 + c];
      if (Math.abs(light) < 1e6) out.lightmapUvs[vertex * 2 + c] += light * weight;
    }
  }

  private addTriangles(out: Arrays, { surface, triangles }: Piece): void {
    const { firstVertex, vertexCount, firstIndex } = surface;
    for (let corner = 0; corner < triangles * 3; corner++) {
      const stored = this.indices[firstIndex + corner];
      // An index outside the surface must not reach the vertices of the next one.
      out.indices[out.triangle * 3 + corner] = stored < vertexCount ? out.vertex + stored : -1;
    }
    for (let stored = firstVertex; stored < firstVertex + vertexCount; stored++) {
      this.mixIn(out, stored, 1);
      out.vertexRows[out.vertex++] = stored;
    }
  }

  private addPatch(
    out: Arrays,
    { firstVertex, patchWidth }: Surface,
    columns: PatchStep[],
    rows: PatchStep[],
  ): void {
    let corner = out.triangle * 3;
    for (const [y, row] of rows.entries()) {
      for (const [x, column] of columns.entries()) {
        const first = firstVertex + row.first * patchWidth + column.first;
        for (let j = 0; j < 3; j++) {
          for (let i = 0; i < 3; i++) {
            const weight = row.weights[j] * column.weights[i];
            if (weight > 0) this.mixIn(out, first + j * patchWidth + i, weight);
          }
        }
        const here = out.vertex++;
        out.vertexRows[here] =
          firstVertex + nearestControl(row) * patchWidth + nearestControl(column);
        if (x === 0 || y === 0) continue;
        const above = here - columns.length;
        out.indices.set([above - 1, here - 1, above, above, here - 1, here], corner);
        corner += 6;
      }
    }
  }
}
