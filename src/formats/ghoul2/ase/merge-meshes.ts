import { vertexCount, type Geometry, type Mesh } from '../../../asset/model/model';
import { joinFloats } from './ase-geometry';

function joinGeometries(parts: Geometry[]): Geometry {
  const joined = (width: number, pick: (part: Geometry) => Float32Array | undefined) =>
    joinFloats(parts.map((part) => pick(part) ?? new Float32Array(vertexCount(part) * width)));
  const indices = new Uint32Array(parts.reduce((sum, part) => sum + part.indices.length, 0));
  let at = 0;
  let firstVertex = 0;
  for (const part of parts) {
    for (const index of part.indices) indices[at++] = firstVertex + index;
    firstVertex += vertexCount(part);
  }
  return {
    indices,
    positions: joined(3, (part) => part.positions),
    normals: joined(3, (part) => part.normals),
    uvs: [joined(2, (part) => part.uvs.at(0))],
  };
}

/** One mesh for each material, out of meshes that lie in world space. */
export function mergeByMaterial(meshes: Mesh[], nameOf: (material: number) => string): Mesh[] {
  const groups = new Map<number, Mesh[]>();
  for (const mesh of meshes) {
    if (!groups.get(mesh.material)?.push(mesh)) groups.set(mesh.material, [mesh]);
  }
  return [...groups].map(([material, group]) => ({
    ...group[0],
    name: nameOf(material),
    geometry: joinGeometries(group.map(({ geometry }) => geometry)),
  }));
}
