import type { AseNode } from './ase-node';

/** A mesh as the file has it: each attribute has indices of its own. */
export interface AseMesh {
  node: AseNode;
  /** In world space. */
  points: Float32Array;
  /** Three point indices for each face. */
  corners: Uint32Array;
  smoothing: Uint32Array;
  materialIds: Uint32Array;
  /** These have a value for each corner. Normals are in the object's own space. */
  uvs?: Float32Array;
  colors?: Float32Array;
  normals?: Float32Array;
}

/** Rows of an index and three numbers. An index beyond the count of rows is ignored. */
export function indexedTriples(list: AseNode | undefined): Float32Array {
  const rows = list?.rows();
  const values = new Float32Array((rows?.count() ?? 0) * 3);
  while (rows?.next()) rows.readTriple(values, rows.number() * 3);
  return values;
}

function readFaces(list: AseNode | undefined) {
  const rows = list?.rows();
  const capacity = rows?.count() ?? 0;
  const numbers = new Uint32Array(capacity * 5);
  const smoothing = numbers.subarray(capacity * 3);
  const materialIds = numbers.subarray(capacity * 4);
  let count = 0;
  while (rows?.next()) {
    if (rows.is('MESH_MTLID')) {
      materialIds[count - 1] = rows.number();
    } else if (rows.is('MESH_SMOOTHING')) {
      for (const group of rows.integers()) {
        if (group > 0) smoothing[count - 1] |= 1 << (group - 1);
      }
    } else if (rows.is('MESH_FACE')) {
      rows.number();
      for (let c = 0; c < 3; c++) numbers[count * 3 + c] = rows.number();
      count++;
    }
  }
  return {
    corners: numbers.subarray(0, count * 3),
    smoothing: smoothing.subarray(0, count),
    materialIds: materialIds.subarray(0, count),
  };
}

function cornerValues(node: AseNode, valueList: string, faceList: string, cornerCount: number) {
  const rows = node.child(faceList)?.rows();
  if (!rows?.next()) return undefined;
  const values = indexedTriples(node.child(valueList));
  if (values.length === 0) return undefined;
  const result = new Float32Array(cornerCount * 3);
  do {
    const first = rows.number() * 9;
    for (let to = 0; to < 9; to += 3) {
      const from = rows.number() * 3;
      for (let c = 0; c < 3; c++) result[first + to + c] = values[from + c] ?? 0;
    }
  } while (rows.next());
  return result;
}

/** 3ds Max lists three normals after each face's. q3map2 lists one for each point, at the end. */
function cornerNormals(list: AseNode | undefined, corners: Uint32Array, pointCount: number) {
  if (!list) return undefined;
  const normals = new Float32Array(corners.length * 3).fill(NaN);
  const pointNormals = new Float32Array(pointCount * 3);
  let first = 0;
  let hasAny = false;
  for (const rows = list.rows(); rows.next();) {
    if (rows.is('MESH_FACENORMAL')) first = rows.number() * 3;
    if (!rows.is('MESH_VERTEXNORMAL')) continue;
    hasAny = true;
    const point = rows.number();
    rows.readTriple(pointNormals, point * 3);
    for (let c = 0; c < 3; c++) {
      if (corners[first + c] === point) copyTriple(pointNormals, point, normals, first + c);
    }
  }
  for (let corner = 0; corner < corners.length; corner++) {
    if (Number.isNaN(normals[corner * 3]))
      copyTriple(pointNormals, corners[corner], normals, corner);
  }
  return hasAny ? normals : undefined;
}

function copyTriple(from: Float32Array, fromRow: number, to: Float32Array, toRow: number): void {
  for (let c = 0; c < 3; c++) to[toRow * 3 + c] = from[fromRow * 3 + c];
}

export function readMesh(node: AseNode): AseMesh {
  const points = indexedTriples(node.child('MESH_VERTEX_LIST'));
  const { corners, smoothing, materialIds } = readFaces(node.child('MESH_FACE_LIST'));
  return {
    node,
    points,
    corners,
    smoothing,
    materialIds,
    uvs: cornerValues(node, 'MESH_TVERTLIST', 'MESH_TFACELIST', corners.length),
    colors: cornerValues(node, 'MESH_CVERTLIST', 'MESH_CFACELIST', corners.length),
    normals: cornerNormals(node.child('MESH_NORMALS'), corners, points.length / 3),
  };
}
