import { mat4 } from 'gl-matrix';
import { transformPoints } from '../../../asset/pose/deform';
import type { Geometry } from '../../../asset/model/model';
import { identityMatrix } from '../../../asset/model/transforms';
import { pooledCopy, pooledUint32s } from '../../../binary/pooled-arrays';
import type { DecodeContext } from '../../format';
import { gatherRows } from '../../../asset/finish/welding';
import type { AseMesh } from './ase-mesh';
import { bestNormals, groupNormals } from './ase-normals';
import { Welder } from './ase-welder';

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
  const points = pooledCopy(mesh.points);
  transformPoints(points, inverse);
  if (mat4.determinant(world) >= 0) return { ...mesh, points };

  // The exporter has already turned the faces of a mirrored object, and the mirror will again.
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
  const welder = new Welder(mesh, normals);
  const listOf = (keyword: string) => context.ref(node.child(keyword)?.path ?? node.path);
  const geometries = new Map<number, Geometry>();
  for (const [slot, faces] of facesByMaterial(context, mesh, materialCount)) {
    const { indices, vertexCorners } = welder.weld(faces);
    const rows = pooledUint32s(vertexCorners.length);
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
