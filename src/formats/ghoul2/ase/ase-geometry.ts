import { mat4 } from 'gl-matrix';
import { normalizeVectors } from '../../../asset/finish/normals';
import { firstEqualRows, gatherRows, TupleIndex } from '../../../asset/finish/welding';
import type { Geometry } from '../../../asset/model/model';
import { identityMatrix } from '../../../asset/model/transforms';
import { transformPoints } from '../../../asset/pose/deform';
import type { DecodeContext } from '../../format';
import { smoothingGroupNormals } from '../../shared/geometry/smoothing';
import type { AseMesh } from './ase-mesh';

/** A copy in which the second and third corner of each face have changed places. */
function turned<A extends Float32Array | Uint32Array>(values: A, width: number): A {
  const result = values.slice() as A;
  for (let second = width; second < values.length; second += 3 * width) {
    for (let at = second; at < second + width; at++) {
      result[at] = values[at + width];
      result[at + width] = values[at];
    }
  }
  return result;
}

/** The same mesh in the space of an object whose matrix is `world`. */
export function intoObjectSpace(mesh: AseMesh, world: Float32Array): AseMesh {
  const inverse = identityMatrix();
  mat4.invert(inverse, world);
  const points = new Float32Array(mesh.points);
  transformPoints(points, inverse);
  if (mat4.determinant(world) >= 0) return { ...mesh, points };

  // The exporter reverses a mirrored object's winding, and so will its transform, so undo one.
  const [uvs, colors, normals] = [mesh.uvs, mesh.colors, mesh.normals].map(
    (values) => values && turned(values, 3),
  );
  return { ...mesh, points, corners: turned(mesh.corners, 1), uvs, colors, normals };
}

function facesByMaterial(context: DecodeContext, mesh: AseMesh, materialCount: number) {
  const { corners, materialIds, points } = mesh;
  const groups = new Map<number, number[]>();
  let dropped = 0;
  for (let face = 0; face < materialIds.length; face++) {
    const at = face * 3;
    const slot = materialIds[face] % materialCount;
    if (Math.max(corners[at], corners[at + 1], corners[at + 2]) * 3 >= points.length) dropped++;
    else if (!groups.get(slot)?.push(face)) groups.set(slot, [face]);
  }
  if (dropped > 0) {
    const message = `${dropped} faces name vertices that do not exist, and are not drawn`;
    context.report('warning', 'bad-index', message, { field: mesh.node.path });
  }
  return groups;
}

/** Exporters disagree on the space of stored normals, so they count only if they fit the faces. */
function bestNormals({ points, corners, smoothing, normals }: AseMesh): Float32Array {
  const computed = smoothingGroupNormals(points, corners, smoothing);
  if (!normals) return computed;
  const stored = normalizeVectors(normals.slice());
  let agreement = 0;
  for (let i = 0; i < stored.length; i++) agreement += stored[i] * computed[i];
  return agreement > 0.75 * corners.length ? stored : computed;
}

/** Makes one vertex of the corners that agree in every one of `keys`. */
function weldCorners(faces: number[], keys: ArrayLike<number>[]) {
  const vertices = new TupleIndex(keys.length, faces.length);
  const tuple = new Int32Array(keys.length);
  const indices = new Uint32Array(faces.length * 3);
  const vertexCorners: number[] = [];
  for (let i = 0; i < indices.length; i++) {
    const corner = faces[Math.floor(i / 3)] * 3 + (i % 3);
    for (let key = 0; key < keys.length; key++) tuple[key] = keys[key][corner];
    indices[i] = vertices.add(tuple);
    if (indices[i] === vertexCorners.length) vertexCorners.push(corner);
  }
  return { indices, vertexCorners: Uint32Array.from(vertexCorners) };
}

/** A geometry for each sub-material in use. `frames` are the points of an animated mesh. */
export function splitMesh(
  context: DecodeContext,
  mesh: AseMesh,
  materialCount: number,
  frames: Float32Array[],
): Map<number, Geometry> {
  const { node, uvs, colors } = mesh;
  const normals = bestNormals(mesh);
  const frameNormals = frames.map((points) =>
    smoothingGroupNormals(points, mesh.corners, mesh.smoothing),
  );
  const attributes = [normals, uvs, colors].filter((values) => values !== undefined);
  const keys = [mesh.corners, ...attributes.map((values) => firstEqualRows(values, 3))];
  const listOf = (keyword: string) => context.ref(node.child(keyword)?.path ?? node.path);
  const geometries = new Map<number, Geometry>();
  for (const [slot, faces] of facesByMaterial(context, mesh, materialCount)) {
    const { indices, vertexCorners } = weldCorners(faces, keys);
    const rows = new Uint32Array(vertexCorners.length);
    for (let i = 0; i < rows.length; i++) rows[i] = mesh.corners[vertexCorners[i]];
    const geometry: Geometry = {
      indices,
      positions: gatherRows(mesh.points, rows, 3),
      normals: gatherRows(normals, vertexCorners, 3),
      uvs: uvs ? [gatherRows(uvs, vertexCorners, 2, 3)] : [],
      colors: colors && gatherRows(colors, vertexCorners, 4, 3, 1),
      vertexSource: { array: listOf('MESH_VERTEX_LIST'), rows },
      triangleSource: { array: listOf('MESH_FACE_LIST'), rows: new Uint32Array(faces) },
    };
    if (frames.length > 0) {
      geometry.frames = {
        count: frames.length,
        positions: joinFloats(frames.map((points) => gatherRows(points, rows, 3))),
        normals: joinFloats(frameNormals.map((values) => gatherRows(values, vertexCorners, 3))),
      };
    }
    geometries.set(slot, geometry);
  }
  return geometries;
}

export function joinFloats(arrays: Float32Array[]): Float32Array {
  const joined = new Float32Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    joined.set(array, at);
    at += array.length;
  }
  return joined;
}
