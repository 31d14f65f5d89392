import { MAX_INFLUENCES, type Geometry, type Influences } from '../../asset/model';
import type { DecodeContext } from '../format';
import type { IqmContent, IqmMesh, VertexArray } from './iqm-content';

/** The file's index of each of a mesh's vertices, and its triangles in terms of those. */
function localise(mesh: IqmMesh, total: number) {
  const { triangles, firstVertex, vertexCount } = mesh;
  const vertices = Array.from({ length: vertexCount }, (_, i) => firstVertex + i);
  const strays = new Map<number, number>();
  const indices = triangles.map((index) => {
    if (index >= firstVertex && index < firstVertex + vertexCount) return index - firstVertex;
    // An index beyond the file stays invalid, for the finishing step to report.
    if (index >= total) return 0xffffffff;
    const local = strays.get(index) ?? vertices.push(index) - 1;
    strays.set(index, local);
    return local;
  });
  return { vertices: Uint32Array.from(vertices), indices };
}

/** The rows of `vertices`, each cut or padded to the length of `defaults`. */
function gather({ size, values }: VertexArray, vertices: Uint32Array, defaults: number[]) {
  const width = defaults.length;
  const out = new Float32Array(vertices.length * width);
  for (let row = 0; row < vertices.length; row++) {
    const from = vertices[row] * size;
    for (let c = 0; c < width; c++)
      out[row * width + c] = c < size ? values[from + c] : defaults[c];
  }
  return out;
}

function gatherInfluences({ arrays }: IqmContent, vertices: Uint32Array): Influences | undefined {
  const { blendindexes, blendweights } = arrays;
  if (!blendindexes) return undefined;
  // Indices without weights mean one joint for each vertex.
  const perVertex = Math.min(blendindexes.size, blendweights?.size ?? 1, MAX_INFLUENCES);
  const zeros = new Array<number>(perVertex).fill(0);
  return {
    perVertex,
    joints: new Uint16Array(gather(blendindexes, vertices, zeros)),
    weights: blendweights
      ? gather(blendweights, vertices, zeros)
      : new Float32Array(vertices.length).fill(1),
  };
}

export function meshGeometry(
  context: DecodeContext,
  content: IqmContent,
  mesh: IqmMesh,
  position: VertexArray,
): Geometry {
  const { texcoord, normal, tangent, color } = content.arrays;
  const { vertices, indices } = localise(mesh, position.values.length / position.size);
  const { path, ...triangleRows } = mesh.triangleSource;
  const { vertexRows } = content;
  return {
    indices,
    positions: gather(position, vertices, [0, 0, 0]),
    normals: normal && gather(normal, vertices, [0, 0, 0]),
    tangents: tangent && gather(tangent, vertices, [0, 0, 0, 1]),
    uvs: texcoord ? [gather(texcoord, vertices, [0, 0])] : [],
    colors: color && gather(color, vertices, [0, 0, 0, 1]),
    influences: gatherInfluences(content, vertices),
    vertexSource: {
      array: context.ref('vertices.position'),
      rows: vertexRows ? vertices.map((vertex) => vertexRows[vertex]) : vertices,
    },
    triangleSource: { array: context.ref(path), ...triangleRows },
  };
}
