import { MAX_INFLUENCES, type Geometry, type Influences } from '../../asset/model';
import type { DecodeContext } from '../format';
import type { IqmContent, IqmMesh, VertexArray } from './iqm-content';

type MeshVertices = Omit<ReturnType<typeof localise>, 'indices'>;

/** The file's index of each of a mesh's vertices, and its triangles in terms of those. */
function localise(mesh: IqmMesh, total: number) {
  const { triangles, firstVertex, vertexCount } = mesh;
  const strays = new Map<number, number>();
  const indices = new Uint32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const index = triangles[corner];
    if (index >= firstVertex && index < firstVertex + vertexCount) {
      indices[corner] = index - firstVertex;
    } else if (index >= total) {
      // An index beyond the file stays invalid, for the finishing step to report.
      indices[corner] = 0xffffffff;
    } else {
      indices[corner] = strays.get(index) ?? vertexCount + strays.size;
      strays.set(index, indices[corner]);
    }
  }
  const vertices = new Uint32Array(vertexCount + strays.size);
  for (let i = 0; i < vertexCount; i++) vertices[i] = firstVertex + i;
  vertices.set([...strays.keys()], vertexCount);
  return { vertices, indices, isOneRun: strays.size === 0 };
}

/** The rows of `vertices`, each cut or padded to the length of `defaults`. */
function gather(
  { size, values }: VertexArray,
  { vertices, isOneRun }: MeshVertices,
  defaults: number[],
) {
  const width = defaults.length;
  if (isOneRun && size === width) {
    const run = values.subarray(vertices[0] * size, (vertices[0] + vertices.length) * size);
    return run instanceof Float32Array ? run : new Float32Array(run);
  }
  const out = new Float32Array(vertices.length * width);
  for (let row = 0; row < vertices.length; row++) {
    const from = vertices[row] * size;
    for (let c = 0; c < width; c++)
      out[row * width + c] = c < size ? values[from + c] : defaults[c];
  }
  return out;
}

function gatherInfluences({ arrays }: IqmContent, rows: MeshVertices): Influences | undefined {
  const { blendindexes, blendweights } = arrays;
  if (!blendindexes) return undefined;
  // Indices without weights mean one joint for each vertex.
  const perVertex = Math.min(blendindexes.size, blendweights?.size ?? 1, MAX_INFLUENCES);
  const zeros = new Array<number>(perVertex).fill(0);
  return {
    perVertex,
    joints: new Uint16Array(gather(blendindexes, rows, zeros)),
    weights: blendweights
      ? gather(blendweights, rows, zeros)
      : new Float32Array(rows.vertices.length).fill(1),
  };
}

export function meshGeometry(
  context: DecodeContext,
  content: IqmContent,
  mesh: IqmMesh,
  position: VertexArray,
): Geometry {
  const { texcoord, normal, tangent, color } = content.arrays;
  const { indices, ...rows } = localise(mesh, position.values.length / position.size);
  const { path, ...triangleRows } = mesh.triangleSource;
  const { vertexRows } = content;
  const { vertices } = rows;
  return {
    indices,
    positions: gather(position, rows, [0, 0, 0]),
    normals: normal && gather(normal, rows, [0, 0, 0]),
    tangents: tangent && gather(tangent, rows, [0, 0, 0, 1]),
    uvs: texcoord ? [gather(texcoord, rows, [0, 0])] : [],
    colors: color && gather(color, rows, [0, 0, 0, 1]),
    influences: gatherInfluences(content, rows),
    vertexSource: {
      array: context.ref('vertices.position'),
      rows: vertexRows ? vertices.map((vertex) => vertexRows[vertex]) : vertices,
    },
    triangleSource: { array: context.ref(path), ...triangleRows },
  };
}
