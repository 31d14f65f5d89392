import { FACE_EXTRAS, type AseNode, type NumberRows } from './ase-parser';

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
export function indexedTriples(rows: NumberRows | undefined): Float32Array {
  const values = new Float32Array((rows?.keywords.length ?? 0) * 3);
  for (let row = 0; rows && row < rows.keywords.length; row++) {
    for (let c = 0; c < 3; c++) values[rows.at(row, 0) * 3 + c] = rows.at(row, c + 1);
  }
  return values;
}

function readFaces(rows: NumberRows | undefined) {
  const count = rows?.keywords.filter((keyword) => !FACE_EXTRAS.includes(keyword)).length ?? 0;
  const corners = new Uint32Array(count * 3);
  const smoothing = new Uint32Array(count);
  const materialIds = new Uint32Array(count);
  let face = -1;
  rows?.keywords.forEach((keyword, row) => {
    if (keyword === 'MESH_MTLID') {
      materialIds[face] = rows.at(row, 0);
    } else if (keyword === 'MESH_SMOOTHING') {
      for (let i = 0; i < rows.lengthOf(row); i++) {
        if (rows.at(row, i) > 0) smoothing[face] |= 1 << (rows.at(row, i) - 1);
      }
    } else {
      face++;
      for (let c = 0; c < 3; c++) corners[face * 3 + c] = rows.at(row, c + 1);
    }
  });
  return { corners, smoothing, materialIds };
}

function cornerValues(node: AseNode, valueList: string, faceList: string, cornerCount: number) {
  const values = indexedTriples(node.child(valueList)?.rows);
  const indices = indexedTriples(node.child(faceList)?.rows);
  if (values.length === 0 || indices.length === 0) return undefined;
  const result = new Float32Array(cornerCount * 3);
  for (let corner = 0; corner < cornerCount; corner++) {
    for (let c = 0; c < 3; c++) result[corner * 3 + c] = values[indices[corner] * 3 + c] ?? 0;
  }
  return result;
}

/** 3ds Max lists three normals after each face's. q3map2 lists one for each point, at the end. */
function cornerNormals(rows: NumberRows | undefined, corners: Uint32Array, pointCount: number) {
  if (!rows?.keywords.includes('MESH_VERTEXNORMAL')) return undefined;
  const rowOfPoint = new Int32Array(pointCount).fill(-1);
  const rowOfCorner = new Int32Array(corners.length).fill(-1);
  let face = 0;
  rows.keywords.forEach((keyword, row) => {
    const index = rows.at(row, 0);
    if (keyword === 'MESH_FACENORMAL') face = index;
    if (keyword !== 'MESH_VERTEXNORMAL') return;
    rowOfPoint[index] = row;
    for (let c = 0; c < 3; c++)
      if (corners[face * 3 + c] === index) rowOfCorner[face * 3 + c] = row;
  });
  const normals = new Float32Array(corners.length * 3);
  corners.forEach((point, corner) => {
    const row = rowOfCorner[corner] >= 0 ? rowOfCorner[corner] : rowOfPoint[point];
    for (let c = 0; row >= 0 && c < 3; c++) normals[corner * 3 + c] = rows.at(row, c + 1);
  });
  return normals;
}

export function readMesh(node: AseNode): AseMesh {
  const points = indexedTriples(node.child('MESH_VERTEX_LIST')?.rows);
  const faces = readFaces(node.child('MESH_FACE_LIST')?.rows);
  const { corners } = faces;
  return {
    node,
    points,
    ...faces,
    uvs: cornerValues(node, 'MESH_TVERTLIST', 'MESH_TFACELIST', corners.length),
    colors: cornerValues(node, 'MESH_CVERTLIST', 'MESH_CFACELIST', corners.length),
    normals: cornerNormals(node.child('MESH_NORMALS')?.rows, corners, points.length / 3),
  };
}
