import { mat4 } from 'gl-matrix';
import { transformPoints } from '../../../asset/deform';
import type { Geometry } from '../../../asset/model';
import { identityMatrix } from '../../../asset/transforms';
import type { DecodeContext } from '../../format';
import type { AseMesh } from './ase-mesh';
import { bestNormals, groupNormals } from './ase-normals';

/** Bounds the work at a point that very many faces share. */
const MOST_COMPARED = 16;

/** The same mesh in the space of an object whose matrix is `world`. */
export function intoObjectSpace(mesh: AseMesh, world: Float32Array): AseMesh {
  const inverse = identityMatrix();
  mat4.invert(inverse, world);
  const points = mesh.points.slice();
  transformPoints(points, inverse);
  if (mat4.determinant(world) >= 0) return { ...mesh, points };

  // The exporter has already turned the faces of a mirrored object, and the mirror will again.
  const turned = <A extends Float32Array | Uint32Array>(values: A, width: number) =>
    values.map((_, i) => values[i + [0, width, -width][Math.floor(i / width) % 3]]) as A;
  const [uvs, colors, normals] = [mesh.uvs, mesh.colors, mesh.normals].map(
    (values) => values && turned(values, 3),
  );
  return { ...mesh, points, corners: turned(mesh.corners, 1), uvs, colors, normals };
}

/** Takes `width` of each chosen row's three numbers. A fourth is 1. */
function gather(values: Float32Array, rows: Uint32Array, width: number): Float32Array {
  const result = new Float32Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let c = 0; c < width; c++) result[i * width + c] = c < 3 ? values[rows[i] * 3 + c] : 1;
  }
  return result;
}

/** Makes one vertex of the corners that agree in all that they have. */
function weldCorners({ corners }: AseMesh, faces: number[], attributes: Float32Array[]) {
  const indices = new Uint32Array(faces.length * 3);
  const firstCorners: number[] = [];
  const verticesAtPoints = new Map<number, number[]>();
  const agree = (a: number, b: number) =>
    attributes.every(
      (values) =>
        values[a] === values[b] &&
        values[a + 1] === values[b + 1] &&
        values[a + 2] === values[b + 2],
    );
  indices.forEach((_, slot) => {
    const corner = faces[Math.floor(slot / 3)] * 3 + (slot % 3);
    const known = verticesAtPoints.get(corners[corner]) ?? [];
    let vertex = known.find((other) => agree(firstCorners[other] * 3, corner * 3));
    if (vertex === undefined) {
      vertex = firstCorners.push(corner) - 1;
      if (known.length < MOST_COMPARED) verticesAtPoints.set(corners[corner], [...known, vertex]);
    }
    indices[slot] = vertex;
  });
  return { indices, vertexCorners: Uint32Array.from(firstCorners) };
}

function facesByMaterial(context: DecodeContext, mesh: AseMesh, materialCount: number) {
  const groups = new Map<number, number[]>();
  let dropped = 0;
  mesh.materialIds.forEach((id, face) => {
    const exists = mesh.corners
      .subarray(face * 3, face * 3 + 3)
      .every((point) => point * 3 < mesh.points.length);
    if (!exists) return void dropped++;
    const slot = id % materialCount;
    if (!groups.get(slot)?.push(face)) groups.set(slot, [face]);
  });
  if (dropped > 0) {
    const message = `${dropped} faces name vertices that do not exist, and are not drawn`;
    context.report('warning', 'bad-index', message, { field: mesh.node.path });
  }
  return groups;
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
  const frameNormals = frames.map((points) => groupNormals({ ...mesh, points }));
  const attributes = [normals, uvs, colors].filter((values) => values !== undefined);
  const listOf = (keyword: string) => context.ref(node.child(keyword)?.path ?? node.path);
  const geometries = new Map<number, Geometry>();
  for (const [slot, faces] of facesByMaterial(context, mesh, materialCount)) {
    const { indices, vertexCorners } = weldCorners(mesh, faces, attributes);
    const rows = vertexCorners.map((corner) => mesh.corners[corner]);
    const geometry: Geometry = {
      indices,
      positions: gather(mesh.points, rows, 3),
      normals: gather(normals, vertexCorners, 3),
      uvs: uvs ? [gather(uvs, vertexCorners, 2)] : [],
      colors: colors && gather(colors, vertexCorners, 4),
      vertexSource: { array: listOf('MESH_VERTEX_LIST'), rows },
      triangleSource: { array: listOf('MESH_FACE_LIST'), rows: Uint32Array.from(faces) },
    };
    if (frames.length > 0) {
      geometry.frames = {
        count: frames.length,
        positions: joinFloats(frames.map((points) => gather(points, rows, 3))),
        normals: joinFloats(frameNormals.map((values) => gather(values, vertexCorners, 3))),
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
