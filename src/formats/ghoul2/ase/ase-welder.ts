import { pooledUint32s } from '../../../binary/pooled-arrays';
import type { AseMesh } from './ase-mesh';

/** Bounds the work at a point that very many faces share. */
const MOST_COMPARED = 16;

function agree(values: Float32Array | undefined, a: number, b: number): boolean {
  return (
    !values ||
    (values[a] === values[b] && values[a + 1] === values[b + 1] && values[a + 2] === values[b + 2])
  );
}

/** Makes one vertex of the corners that agree in all that they have. */
export class Welder {
  /** Each point has a chain of vertices. They are numbered from 1, through all the mesh's parts. */
  private readonly latestAtPoint: Uint32Array;
  private readonly earlier = [0];
  private readonly cornerOf = [0];

  constructor(
    private readonly mesh: AseMesh,
    private readonly normals: Float32Array,
  ) {
    this.latestAtPoint = pooledUint32s(mesh.points.length / 3);
  }

  weld(faces: number[]) {
    const first = this.cornerOf.length;
    const indices = pooledUint32s(faces.length * 3);
    for (let i = 0; i < faces.length; i++) {
      for (let c = 0; c < 3; c++)
        indices[i * 3 + c] = this.vertexOf(faces[i] * 3 + c, first) - first;
    }
    return { indices, vertexCorners: new Uint32Array(this.cornerOf.slice(first)) };
  }

  /** Vertices before `first` belong to other parts. */
  private vertexOf(corner: number, first: number): number {
    const { corners, uvs, colors } = this.mesh;
    const point = corners[corner];
    let vertex = this.latestAtPoint[point];
    for (let compared = 0; vertex >= first && compared < MOST_COMPARED; compared++) {
      const a = this.cornerOf[vertex] * 3;
      const b = corner * 3;
      if (agree(this.normals, a, b) && agree(uvs, a, b) && agree(colors, a, b)) return vertex;
      vertex = this.earlier[vertex];
    }
    this.earlier.push(this.latestAtPoint[point]);
    return (this.latestAtPoint[point] = this.cornerOf.push(corner) - 1);
  }
}
