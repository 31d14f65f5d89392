import { MAX_INFLUENCES, type Geometry, type Influences } from '../../asset/model/model';
import type { DecodeContext } from '../format';
import type { IqmContent, IqmMesh, VertexArray } from './iqm-content';

/** A mesh's vertices: the run that the file assigns to it, then any others that it uses. */
interface MeshVertices {
  first: number;
  count: number;
  /** The file's index of each. Without it, the run is all. */
  rows?: Uint32Array;
}

/** The triangles in terms of the mesh's own vertices. */
function localise(mesh: IqmMesh, total: number): { indices: Uint32Array; vertices: MeshVertices } {
  const { triangles, firstVertex: first, vertexCount: count } = mesh;
  if (first === 0 && count === total) return { indices: triangles, vertices: { first, count } };

  const strays = new Map<number, number>();
  const indices = new Uint32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const index = triangles[corner];
    if (index >= first && index < first + count) {
      indices[corner] = index - first;
    } else if (index >= total) {
      // An index beyond the file stays invalid, for the finishing step to report.
      indices[corner] = 0xffffffff;
    } else {
      indices[corner] = strays.get(index) ?? count + strays.size;
      strays.set(index, indices[corner]);
    }
  }
  if (strays.size === 0) return { indices, vertices: { first, count } };
  const rows = new Uint32Array(count + strays.size).map((_, vertex) => first + vertex);
  rows.set([...strays.keys()], count);
  return { indices, vertices: { first, count: rows.length, rows } };
}

/** The rows of these vertices, each cut or padded to the length of `defaults`. */
function gather<A extends Float32Array | Uint8Array>(
  { size, values }: VertexArray<A>,
  vertices: MeshVertices,
  defaults: number[],
) {
  const { first, count, rows } = vertices;
  const width = defaults.length;
  if (!rows && size === width) return values.subarray(first * size, (first + count) * size) as A;
  const out = new Float32Array(count * width);
  for (let vertex = 0; vertex < count; vertex++) {
    const from = (rows ? rows[vertex] : first + vertex) * size;
    for (let c = 0; c < width; c++) {
      out[vertex * width + c] = c < size ? values[from + c] : defaults[c];
    }
  }
  return out;
}

function gatherInfluences({ arrays }: IqmContent, vertices: MeshVertices): Influences | undefined {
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
      : new Float32Array(vertices.count).fill(1),
  };
}

/** Where the vertices are in the property tree. */
function treeRows({ first, count, rows }: MeshVertices, vertexRows?: Uint32Array) {
  if (!vertexRows) return { first, rows };
  return { rows: rows?.map((row) => vertexRows[row]) ?? vertexRows.subarray(first, first + count) };
}

export function meshGeometry(
  context: DecodeContext,
  content: IqmContent,
  mesh: IqmMesh,
  position: VertexArray,
): Geometry {
  const { texcoord, normal, tangent, color } = content.arrays;
  const { indices, vertices } = localise(mesh, position.values.length / position.size);
  const { path, first, rows } = mesh.triangleSource;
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
      ...treeRows(vertices, content.vertexRows),
    },
    triangleSource: { array: context.ref(path), first, rows },
  };
}
