import { triangleCross } from '../../asset/pose/measure';
import type { Vec3 } from '../../asset/model/model';
import { normalizeVectors, weldPoints } from '../../asset/finish/normals';
import type { IqmContent, VertexArray } from './iqm-content';

/** The smoothing commands in force when a triangle was defined. */
export interface SmoothingRules {
  group: number;
  /** In degrees. */
  angle: number;
  matchUvs: boolean;
}

export interface SmoothedFaces {
  /** Clockwise, as in the file. */
  triangles: Uint32Array;
  rules: SmoothingRules[];
  /** For each triangle, a bit for each edge that `fs` marks as hard. Edge n starts at corner n. */
  hardEdges: number[];
  /** The `vs` index of each vertex. */
  keys?: VertexArray;
}

/** More corners than this at one point are compared with only this many, to bound the work. */
const MOST_NEIGHBOURS = 64;

const nextCorner = (corner: number) => corner - (corner % 3) + ((corner + 1) % 3);
const previousCorner = (corner: number) => nextCorner(nextCorner(corner));

function faceNormals(points: Float32Array, triangles: Uint32Array): Float32Array {
  const normals = new Float32Array(triangles.length);
  const cross: Vec3 = [0, 0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    normals.set(triangleCross(points, triangles, at, cross), at);
  }
  return normalizeVectors(normals.map((value) => -value));
}

/** For each corner, the first corner with which it shares a normal. */
function groupCorners(
  faces: SmoothedFaces,
  places: Uint32Array,
  normals: Float32Array,
  uvs?: Float32Array,
) {
  const { triangles, rules, hardEdges, keys } = faces;
  const usesEdges = hardEdges.some((edges) => edges !== 0);
  const placeOf = (corner: number) => places[triangles[corner]];
  const isSoft = (edge: number) => !(hardEdges[Math.floor(edge / 3)] & (1 << (edge % 3)));
  const sharesSoftEdge = (a: number, b: number) =>
    placeOf(nextCorner(a)) === placeOf(previousCorner(b)) && isSoft(a) && isSoft(previousCorner(b));

  const joins = (a: number, b: number): boolean => {
    const [u, v] = [triangles[a], triangles[b]];
    const [faceA, faceB] = [a - (a % 3), b - (b % 3)];
    const [ruleA, ruleB] = [rules[faceA / 3], rules[faceB / 3]];
    if (ruleA.group !== ruleB.group || keys?.values[u] !== keys?.values[v]) return false;
    const uvsDiffer = uvs && (uvs[u * 2] !== uvs[v * 2] || uvs[u * 2 + 1] !== uvs[v * 2 + 1]);
    if (uvsDiffer && (ruleA.matchUvs || ruleB.matchUvs)) return false;
    if (usesEdges && !sharesSoftEdge(a, b) && !sharesSoftEdge(b, a)) return false;
    let cosine = 0;
    for (let c = 0; c < 3; c++) cosine += normals[faceA + c] * normals[faceB + c];
    return cosine >= Math.cos((Math.min(ruleA.angle, ruleB.angle, 180) * Math.PI) / 180) - 1e-6;
  };

  const leaders = triangles.map((_, corner) => corner);
  const leaderOf = (corner: number): number => {
    while (leaders[corner] !== corner) corner = leaders[corner] = leaders[leaders[corner]];
    return corner;
  };
  const cornersAt = new Map<number, number[]>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const earlier = cornersAt.get(placeOf(corner)) ?? [];
    for (const other of earlier.slice(-MOST_NEIGHBOURS)) {
      if (joins(corner, other)) leaders[leaderOf(corner)] = leaderOf(other);
    }
    earlier.push(corner);
    cornersAt.set(placeOf(corner), earlier);
  }
  return leaders.map((_, corner) => leaderOf(corner));
}

/**
 * Makes the normals that a file without `vn` lines describes. A vertex that needs two normals is
 * copied to the end of the arrays, and `faces.triangles` is changed to use the copy.
 */
export function smoothFaces(
  arrays: IqmContent['arrays'],
  position: VertexArray,
  faces: SmoothedFaces,
) {
  const { triangles } = faces;
  const perFace = faceNormals(position.values, triangles);
  const groups = groupCorners(faces, weldPoints(position.values), perFace, arrays.texcoord?.values);
  const sums = new Float32Array(triangles.length * 3);
  groups.forEach((group, corner) => {
    for (let c = 0; c < 3; c++) sums[group * 3 + c] += perFace[corner - (corner % 3) + c];
  });

  const rows = Array.from({ length: position.values.length / 3 }, (_, row) => row);
  const groupOfVertex: number[] = rows.map(() => -1);
  const copies = new Map<string, number>();
  groups.forEach((group, corner) => {
    const vertex = triangles[corner];
    if (groupOfVertex[vertex] < 0) groupOfVertex[vertex] = group;
    if (groupOfVertex[vertex] === group) return;
    const key = `${vertex} ${group}`;
    const copy = copies.get(key) ?? rows.push(vertex) - 1;
    copies.set(key, copy);
    groupOfVertex[copy] = group;
    triangles[corner] = copy;
  });

  const pick = ({ size, values }: VertexArray<ArrayLike<number>>, from: number[]): VertexArray => ({
    size,
    values: Float32Array.from(
      { length: from.length * size },
      (_, i) => values[Math.max(0, from[Math.floor(i / size)]) * size + (i % size)],
    ),
  });
  const entries = Object.entries<VertexArray<ArrayLike<number>> | undefined>(arrays);
  const split = Object.fromEntries(
    entries.map(([name, array]) => [name, array && pick(array, rows)]),
  );
  return {
    arrays: { ...split, normal: pick({ size: 3, values: sums }, groupOfVertex) },
    vertexRows: Uint32Array.from(rows),
  };
}
