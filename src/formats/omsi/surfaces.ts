import type { Geometry, Influences } from '../../asset/model';
import { VERTEX_WIDTH, type MeshData, type Surface } from './mesh-data';

/** As in the game. */
const WEIGHTS_PER_VERTEX = 4;
const NO_VERTEX = 0xffffffff;

/**
 * Each vertex's strongest weights. The joint after the last bone is the mesh itself, which takes
 * whatever weight the bones leave.
 */
function gatherInfluences({ bones, vertices }: MeshData): Influences | undefined {
  if (bones.length === 0) return undefined;
  const joints = new Uint16Array((vertices.length / VERTEX_WIDTH) * WEIGHTS_PER_VERTEX);
  const weights = new Float32Array(joints.length);
  const offer = (first: number, joint: number, weight: number) => {
    let weakest = first;
    for (let slot = first + 1; slot < first + WEIGHTS_PER_VERTEX; slot++) {
      if (weights[slot] < weights[weakest]) weakest = slot;
    }
    if (!(weight > weights[weakest])) return;
    joints[weakest] = joint;
    weights[weakest] = weight;
  };
  bones.forEach((bone, joint) => {
    bone.vertices.forEach((vertex, i) =>
      offer(vertex * WEIGHTS_PER_VERTEX, joint, bone.weights[i]),
    );
  });
  for (let first = 0; first < weights.length; first += WEIGHTS_PER_VERTEX) {
    let sum = 0;
    for (let slot = 0; slot < WEIGHTS_PER_VERTEX; slot++) sum += weights[first + slot];
    offer(first, bones.length, 1 - sum);
  }
  return { perVertex: WEIGHTS_PER_VERTEX, joints, weights };
}

/** Copies `width` numbers, from `offset` on, out of each of the given rows of `from`. */
function pick<A extends Float32Array | Uint16Array>(
  ArrayType: new (length: number) => A,
  from: A,
  rows: Uint32Array,
  { stride, offset, width }: { stride: number; offset: number; width: number },
): A {
  const picked = new ArrayType(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let c = 0; c < width; c++) picked[i * width + c] = from[rows[i] * stride + offset + c];
  }
  return picked;
}

function geometryOf(mesh: MeshData, rows: Uint32Array, influences?: Influences) {
  const attribute = (offset: number, width: number) =>
    pick(Float32Array, mesh.vertices, rows, { stride: VERTEX_WIDTH, offset, width });
  const slots = { stride: WEIGHTS_PER_VERTEX, offset: 0, width: WEIGHTS_PER_VERTEX };
  return {
    positions: attribute(0, 3),
    normals: attribute(3, 3),
    uvs: [attribute(6, 2)],
    influences: influences && {
      perVertex: WEIGHTS_PER_VERTEX,
      joints: pick(Uint16Array, influences.joints, rows, slots),
      weights: pick(Float32Array, influences.weights, rows, slots),
    },
    vertexSource: mesh.rows && { array: mesh.rows.vertices, rows },
  } satisfies Partial<Geometry>;
}

/** One surface for each material slot in use, with only the vertices that it needs. */
export function splitByMaterial(mesh: MeshData): Surface[] {
  const trianglesBySlot = new Map<number, number[]>();
  mesh.triangleMaterials.forEach((slot, triangle) => {
    const triangles = trianglesBySlot.get(slot);
    if (triangles) triangles.push(triangle);
    else trianglesBySlot.set(slot, [triangle]);
  });
  const influences = gatherInfluences(mesh);
  const renumbered = new Uint32Array(mesh.vertices.length / VERTEX_WIDTH).fill(NO_VERTEX);

  const surfaces = [...trianglesBySlot].map(([slot, triangles]) => {
    const used: number[] = [];
    const indices = new Uint32Array(triangles.length * 3);
    for (let i = 0; i < triangles.length; i++) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = mesh.indices[triangles[i] * 3 + corner];
        if (renumbered[vertex] === NO_VERTEX) renumbered[vertex] = used.push(vertex) - 1;
        indices[i * 3 + corner] = renumbered[vertex] ?? NO_VERTEX;
      }
    }
    for (const vertex of used) renumbered[vertex] = NO_VERTEX;
    const geometry: Geometry = {
      ...geometryOf(mesh, new Uint32Array(used), influences),
      indices,
      triangleSource: mesh.rows && { array: mesh.rows.triangles, rows: new Uint32Array(triangles) },
    };
    return { slot, geometry };
  });
  return surfaces.sort((a, b) => a.slot - b.slot);
}
