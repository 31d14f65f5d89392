import { vec3 } from 'gl-matrix';
import type { Geometry } from '../../../asset/model/model';
import type { Vec3 } from '../../../asset/model/vectors';
import { triangleCross } from '../../../asset/pose/measure';
import { indexInto } from '../../../binary/struct/annotations';
import { arrayOf, struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u32, u8 } from '../../../binary/struct/scalars';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { InterleavedBuffer } from '../../shared/geometry/interleaved';
import { sequence } from '../../shared/geometry/topology';

export interface CollisionMesh {
  name: string;
  geometry: Geometry;
  /** The edges that the file gives no neighbour, as pairs of points. */
  openEdges: Float32Array;
  source: NodeRef;
}

function triangleRecord(mesh: RecordReader) {
  const vertex = indexInto(i32, mesh.pathOf('vertices'));
  const face = indexInto(i32, mesh.pathOf('triangles'));
  const Edge = struct('Edge', { from: vertex, to: vertex, face, unknown: i32, neighbour: face });
  const Triangle = struct('CollisionTriangle', {
    face: i32,
    padding: u8,
    corners: arrayOf(vertex, 3),
    edges: arrayOf(Edge, 3),
    unknown: i32,
  });
  return { Triangle, Edge };
}

/** Three edges for each triangle. */
interface Edges {
  from: Int32Array;
  to: Int32Array;
  neighbour: Int32Array;
}

function unpackTriangles(bytes: Uint8Array, { Triangle, Edge }: ReturnType<typeof triangleRecord>) {
  const triangles = new InterleavedBuffer(bytes, Triangle.size);
  const indices = triangles.integers(Triangle.offsets.corners, 'u32', 3);
  const edgeMember = (member: keyof Edges) => {
    const values = new Int32Array(indices.length);
    for (let side = 0; side < 3; side++) {
      const offset = Triangle.offsets.edges + side * Edge.size + Edge.offsets[member];
      triangles.integers(offset, 'i32').forEach((value, row) => (values[row * 3 + side] = value));
    }
    return values;
  };
  const edges = {
    from: edgeMember('from'),
    to: edgeMember('to'),
    neighbour: edgeMember('neighbour'),
  };
  return { indices, edges };
}

/** What is wrong with an edge, if anything. */
function edgeFault({ from, to, neighbour }: Edges, indices: Uint32Array, edge: number) {
  const triangle = Math.floor(edge / 3);
  const corners = indices.subarray(triangle * 3, triangle * 3 + 3);
  if (!corners.includes(from[edge]) || !corners.includes(to[edge]))
    return 'does not join two of its corners';
  const other = neighbour[edge];
  if (other < 0) return undefined;
  if (other * 3 >= indices.length) return `names triangle ${other}, which does not exist`;
  for (let twin = other * 3; twin < other * 3 + 3; twin++) {
    const isSame = from[twin] === from[edge] && to[twin] === to[edge];
    const isReversed = from[twin] === to[edge] && to[twin] === from[edge];
    if ((isSame || isReversed) && neighbour[twin] === triangle) return undefined;
  }
  return `names triangle ${other}, which does not name it back across that edge`;
}

/** Each triangle gets corners and a normal of its own: smooth shading would hide the facets. */
function faceted(shared: Float32Array, corners: Uint32Array) {
  const positions = new Float32Array(corners.length * 3);
  const indices = sequence(corners.length);
  const normals = new Float32Array(positions.length);
  const cross: Vec3 = [0, 0, 0];
  corners.forEach((vertex, corner) => {
    // A corner that does not exist stays out of range, for the finishing step to report.
    if (vertex * 3 >= shared.length) indices[corner] = corners.length;
    positions.set(shared.subarray(vertex * 3, vertex * 3 + 3), corner * 3);
    triangleCross(shared, corners, corner - (corner % 3), cross);
    normals.set(vec3.normalize(cross, cross), corner * 3);
  });
  return { positions, indices, normals };
}

export function readCollisionMesh(
  context: DecodeContext,
  mesh: RecordReader,
  nameField: Field<string>,
): CollisionMesh {
  const name = mesh.read('name', nameField);
  mesh.tree.node.meaning = name;
  mesh.read('unknown', arrayOf(i32, 2));
  const positions = mesh.numbers('vertices', 'f32', mesh.read('vertexCount', u32), 3);
  const record = triangleRecord(mesh);
  const triangles = mesh.stored(
    'triangles',
    record.Triangle,
    mesh.read('triangleCount', u32),
    true,
  );
  const { indices, edges } = unpackTriangles(triangles.bytes, record);

  const openEdges: number[] = [];
  const pointAt = (vertex: number) => [0, 1, 2].map((axis) => positions[vertex * 3 + axis] ?? 0);
  for (let edge = 0; edge < indices.length; edge++) {
    if (edges.neighbour[edge] < 0)
      openEdges.push(...pointAt(edges.from[edge]), ...pointAt(edges.to[edge]));
    const fault = edgeFault(edges, indices, edge);
    if (!fault) continue;
    const triangle = Math.floor(edge / 3);
    const field = `${triangles.path}[${triangle}].edges[${edge % 3}]`;
    context.report(
      'warning',
      'bad-adjacency',
      `an edge of triangle ${triangle} in "${name}" ${fault}`,
      { field },
    );
  }
  const geometry: Geometry = {
    ...faceted(positions, indices),
    uvs: [],
    vertexSource: { array: context.ref(mesh.pathOf('vertices')), rows: indices },
    triangleSource: { array: context.ref(triangles.path) },
  };
  return {
    name,
    geometry,
    openEdges: Float32Array.from(openEdges),
    source: context.ref(mesh.tree.path),
  };
}
