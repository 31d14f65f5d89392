import { gatherRows } from '../../asset/finish/welding';
import type { Geometry } from '../../asset/model/model';
import { WeightTable } from '../shared/geometry/weight-table';
import { VERTEX_WIDTH, type MeshData, type Surface } from './mesh-data';

const NO_VERTEX = 0xffffffff;
/** Weights that sum to 1 leave less than this by rounding. */
const MIN_REST = 1e-6;

/** The joint after the last bone is the mesh itself, which takes whatever weight the bones leave. */
function weightsOf({ bones, vertices }: MeshData): WeightTable | undefined {
  if (bones.length === 0) return undefined;
  const table = new WeightTable(vertices.length / VERTEX_WIDTH);
  const rests = new Float32Array(table.pointCount).fill(1);
  bones.forEach((bone, joint) => {
    bone.vertices.forEach((vertex, i) => {
      table.add(vertex, joint, bone.weights[i]);
      if (bone.weights[i] > 0) rests[vertex] -= bone.weights[i];
    });
  });
  rests.forEach((rest, vertex) => rest > MIN_REST && table.add(vertex, bones.length, rest));
  return table;
}

function geometryOf(mesh: MeshData, rows: Uint32Array, weights?: WeightTable) {
  const attribute = (offset: number, width: number) =>
    gatherRows(mesh.vertices.subarray(offset), rows, width, VERTEX_WIDTH);
  return {
    positions: attribute(0, 3),
    normals: attribute(3, 3),
    uvs: [attribute(6, 2)],
    influences: weights?.influences(rows),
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
  const weights = weightsOf(mesh);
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
      ...geometryOf(mesh, new Uint32Array(used), weights),
      indices,
      triangleSource: mesh.rows && { array: mesh.rows.triangles, rows: new Uint32Array(triangles) },
    };
    return { slot, geometry };
  });
  return surfaces.sort((a, b) => a.slot - b.slot);
}
