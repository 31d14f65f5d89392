import { normalizeVectors } from '../../asset/finish/normals';
import { firstEqualRows, gatherRows } from '../../asset/finish/welding';
import { faceNormals, smoothCorners } from '../shared/geometry/smoothing';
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

const nextCorner = (corner: number) => corner - (corner % 3) + ((corner + 1) % 3);
const previousCorner = (corner: number) => nextCorner(nextCorner(corner));

/** Smooths the corners that all of the rules allow to be smoothed together. */
function smoothByRules(
  faces: SmoothedFaces,
  places: Int32Array,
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

  const cornerPlaces = triangles.map((vertex) => places[vertex]);
  return smoothCorners(normals, cornerPlaces, places.length, joins);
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
  // The file's faces are clockwise.
  const perFace = normalizeVectors(faceNormals(position.values, triangles).map((value) => -value));
  const places = firstEqualRows(position.values, 3);
  const { normals, groups } = smoothByRules(faces, places, perFace, arrays.texcoord?.values);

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
    values: gatherRows(values, Int32Array.from(from), size),
  });
  const entries = Object.entries<VertexArray<ArrayLike<number>> | undefined>(arrays);
  const split = Object.fromEntries(
    entries.map(([name, array]) => [name, array && pick(array, rows)]),
  );
  return {
    arrays: { ...split, normal: pick({ size: 3, values: normals }, groupOfVertex) },
    vertexRows: Uint32Array.from(rows),
  };
}
