import { mat3, mat4, vec3, type ReadonlyMat4 } from 'gl-matrix';
import { normalizeVectors } from '../../asset/finish/normals';
import type { Mesh } from '../../asset/model/model';
import { matrixViews } from '../../asset/model/transforms';
import { blendShape } from '../../asset/pose/deform';
import type { Pose } from '../../asset/pose/pose';

/** A mesh's unit normals in a pose, taken from world space through `toTarget`. */
export function posedNormals(mesh: Mesh, pose: Pose, toTarget: ReadonlyMat4): Float32Array {
  const { positions, influences } = mesh.geometry;
  const normals = new Float32Array(positions.length);
  blendShape(mesh, pose, 'normals', normals);
  const skinning = mesh.skin === undefined ? undefined : influences;
  const matrices =
    mesh.skin === undefined
      ? [pose.worldMatrices[mesh.node]]
      : matrixViews(pose.skinMatrices[mesh.skin]);
  const normalMatrices = matrices.map((matrix) => {
    const whole = mat4.multiply(mat4.create(), toTarget, matrix);
    return mat3.normalFromMat4(mat3.create(), whole) ?? mat3.create();
  });

  const perVertex = skinning?.perVertex ?? 1;
  // Where weights have offsets, the normal lies in the space of the first weight's joint.
  const blends = skinning && !skinning.offsets;
  const [stored, turned, sum] = [vec3.create(), vec3.create(), vec3.create()];
  for (let vertex = 0; vertex * 3 < normals.length; vertex++) {
    vec3.set(stored, normals[vertex * 3], normals[vertex * 3 + 1], normals[vertex * 3 + 2]);
    vec3.zero(sum);
    for (let k = 0; k < (blends ? perVertex : 1); k++) {
      const slot = vertex * perVertex + k;
      vec3.transformMat3(turned, stored, normalMatrices[skinning?.joints[slot] ?? 0]);
      vec3.scaleAndAdd(sum, sum, turned, blends ? skinning.weights[slot] : 1);
    }
    normals.set(sum, vertex * 3);
  }
  return normalizeVectors(normals);
}
