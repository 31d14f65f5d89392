import { vec3 } from 'gl-matrix';

/** For each vertex, the direction along the surface in which the picture's top lies. */
function upwardDirections(points: Float32Array, uvs: Float32Array, indices: ArrayLike<number>) {
  const upward = new Float32Array(points.length);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const [a, b, c] = [indices[corner], indices[corner + 1], indices[corner + 2]];
    const [u1, u2] = [uvs[b * 2] - uvs[a * 2], uvs[c * 2] - uvs[a * 2]];
    const [v1, v2] = [uvs[b * 2 + 1] - uvs[a * 2 + 1], uvs[c * 2 + 1] - uvs[a * 2 + 1]];
    const turn = Math.sign(u1 * v2 - u2 * v1);
    for (let axis = 0; axis < 3; axis++) {
      const first = points[b * 3 + axis] - points[a * 3 + axis];
      const second = points[c * 3 + axis] - points[a * 3 + axis];
      const amount = (first * u2 - second * u1) * turn;
      upward[a * 3 + axis] += amount;
      upward[b * 3 + axis] += amount;
      upward[c * 3 + axis] += amount;
    }
  }
  return upward;
}

interface Surface {
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
  indices: ArrayLike<number>;
}

/**
 * Makes tangents unit length in place. Their signs depend on each family's handedness and UV origin,
 * so they are taken from the UVs anew: glTF's bitangent points up the picture.
 */
export function conformTangents(tangents: Float32Array, surface: Surface): Float32Array {
  const { positions, normals, uvs, indices } = surface;
  const upward = upwardDirections(positions, uvs, indices);
  const [tangent, bitangent] = [vec3.create(), vec3.create()];
  for (let at = 0, point = 0; at < tangents.length; at += 4, point += 3) {
    vec3.set(tangent, tangents[at], tangents[at + 1], tangents[at + 2]);
    if (vec3.squaredLength(vec3.normalize(tangent, tangent)) === 0) tangent[0] = 1;
    vec3.set(bitangent, normals[point], normals[point + 1], normals[point + 2]);
    vec3.cross(bitangent, bitangent, tangent);
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++) agreement += bitangent[axis] * upward[point + axis];
    tangents.set(tangent, at);
    tangents[at + 3] = agreement < 0 ? -1 : 1;
  }
  return tangents;
}
