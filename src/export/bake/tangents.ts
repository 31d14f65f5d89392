import { vec3 } from 'gl-matrix';
import type { Surface } from './baked-model';

/** For each vertex, the direction in which u grows, and the sign of that in which v does. */
export function tangentsOf({ positions, normals, uvs, indices }: Surface): Float32Array {
  const alongU = new Float32Array(positions.length);
  const alongV = new Float32Array(positions.length);
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = indices.subarray(at, at + 3);
    const [u1, v1] = [uvs[b * 2] - uvs[a * 2], uvs[b * 2 + 1] - uvs[a * 2 + 1]];
    const [u2, v2] = [uvs[c * 2] - uvs[a * 2], uvs[c * 2 + 1] - uvs[a * 2 + 1]];
    const sign = Math.sign(u1 * v2 - u2 * v1);
    for (let axis = 0; axis < 3; axis++) {
      const edge1 = positions[b * 3 + axis] - positions[a * 3 + axis];
      const edge2 = positions[c * 3 + axis] - positions[a * 3 + axis];
      for (const vertex of [a, b, c]) {
        alongU[vertex * 3 + axis] += sign * (edge1 * v2 - edge2 * v1);
        alongV[vertex * 3 + axis] += sign * (edge2 * u1 - edge1 * u2);
      }
    }
  }
  const tangents = new Float32Array((positions.length / 3) * 4);
  const [tangent, bitangent] = [vec3.create(), vec3.create()];
  for (let at = 0, to = 0; at < positions.length; at += 3, to += 4) {
    const [normal, u, v] = [normals, alongU, alongV].map((values) => values.subarray(at, at + 3));
    vec3.scaleAndAdd(tangent, u, normal, -vec3.dot(normal, u));
    // Without usable UVs, any direction along the surface will do.
    if (vec3.squaredLength(tangent) === 0)
      vec3.cross(tangent, normal, Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]);
    tangents.set(vec3.normalize(tangent, tangent), to);
    tangents[to + 3] = vec3.dot(vec3.cross(bitangent, normal, tangent), v) < 0 ? -1 : 1;
  }
  return tangents;
}
