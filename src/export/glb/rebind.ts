import { mat4 } from 'gl-matrix';
import { normalizeVectors } from '../../asset/finish/normals';
import { restWorldMatrices } from '../../asset/model/hierarchy';
import type { Geometry, Influences, Mesh, Model, Skin } from '../../asset/model/model';
import { identityMatrix } from '../../asset/model/transforms';
import { skinPoints } from '../../asset/pose/deform';
import { fitBindPose } from './bind-fit';

const NEGLIGIBLE_METRES = 1e-5;

function hasOffsets(influences?: Influences): influences is Required<Influences> {
  return influences?.offsets !== undefined;
}

/** With offsets, a normal is in the space of its vertex's first joint. */
function boundNormals(normals: Float32Array, { joints, perVertex }: Influences, m: Float32Array) {
  const bound = new Float32Array(normals.length);
  for (let at = 0; at < bound.length; at += 3) {
    const matrix = joints[(at / 3) * perVertex] * 16;
    for (let i = 0; i < 9; i++) {
      const [row, column] = [i % 3, (i / 3) | 0];
      bound[at + row] += m[matrix + column * 4 + row] * normals[at + column];
    }
  }
  return normalizeVectors(bound);
}

function boundGeometry(geometry: Geometry, influences: Influences, bind: Float32Array): Geometry {
  const { indices, uvs, colors, normals } = geometry;
  const positions = new Float32Array(geometry.positions.length);
  skinPoints(positions, influences, bind);
  return {
    positions,
    indices,
    uvs,
    colors,
    normals: normals && boundNormals(normals, influences, bind),
    influences: { ...influences, offsets: undefined },
  };
}

/** The rest pose in the space of the mesh's node, which is where its new vertices will lie. */
function jointsAround(mesh: Mesh, { joints }: Skin, world: Float32Array[]) {
  const toMesh = mat4.invert(identityMatrix(), world[mesh.node]) ?? identityMatrix();
  return joints.map((node) => mat4.multiply(identityMatrix(), toMesh, world[node]));
}

/**
 * The model with a fitted bind pose for those of the `wanted` meshes whose weights have offsets,
 * and the largest error of that in metres.
 */
export function withBindPoses<M extends Model>(model: M, wanted: number[]) {
  const bySkin = new Map<number, number[]>();
  for (const index of wanted) {
    const { skin, geometry } = model.meshes[index];
    if (skin === undefined || !hasOffsets(geometry.influences)) continue;
    if (!bySkin.get(skin)?.push(index)) bySkin.set(skin, [index]);
  }
  const [meshes, skins] = [[...model.meshes], [...model.skins]];
  const world = restWorldMatrices(model.nodes);
  let largestError = 0;
  for (const [skinIndex, indices] of bySkin) {
    const first = meshes[indices[0]];
    const metres = model.conventions.metresPerUnit * Math.hypot(...world[first.node].slice(0, 3));
    const weights = indices.map((index) => meshes[index].geometry.influences).filter(hasOffsets);
    const rest = jointsAround(first, skins[skinIndex], world);
    const { matrices, error } = fitBindPose(weights, rest, NEGLIGIBLE_METRES / metres);
    largestError = Math.max(largestError, error * metres);

    const bind = Float32Array.from(matrices.flatMap((matrix) => [...matrix]));
    const inverseBind = Float32Array.from(
      matrices.flatMap((matrix) => [
        ...(mat4.invert(identityMatrix(), matrix) ?? identityMatrix()),
      ]),
    );
    const skin = skins.push({ joints: skins[skinIndex].joints, inverseBind }) - 1;
    indices.forEach((index, i) => {
      const geometry = boundGeometry(meshes[index].geometry, weights[i], bind);
      meshes[index] = { ...meshes[index], geometry, skin, node: first.node };
    });
  }
  return { model: { ...model, meshes, skins }, largestError };
}
