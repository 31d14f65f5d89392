import { smoothNormals } from '../../asset/finish/normals';
import { gatherRows } from '../../asset/finish/welding';
import type { Geometry, Morph, MorphTarget } from '../../asset/model/model';
import type { DecodeContext } from '../format';
import { Budget } from '../shared/budget';
import { WeightTable } from '../shared/geometry/weight-table';
import type { FaceGroup, Model3dContent } from './model3d-content';
import { cellSize, exposedFaces, voxelGeometry } from './model3d-voxels';

/** The faces or voxels of one material. */
interface Piece {
  name: string;
  material: string;
  geometry: Geometry;
  path: string;
}

function skinTable({ skins }: Model3dContent): WeightTable | undefined {
  if (skins.length === 0) return undefined;
  const table = new WeightTable(skins.length);
  skins.forEach((weights, skin) =>
    weights.forEach(({ bone, weight }) => table.add(skin, bone, weight)),
  );
  return table.normalize();
}

function faceGeometry(
  context: DecodeContext,
  content: Model3dContent,
  { surface, path }: FaceGroup,
  skins?: WeightTable,
): Geometry {
  const { pool, colors, uvs, scale } = content;
  const { positions, indices, positionRows, triangleRows } = surface.triangulate(pool, 'first', 4);
  const [uvRows, normalRows] = [surface.rowsOf(1), surface.rowsOf(2)];
  const normals = gatherRows(pool, normalRows, 3, 4);
  if (normalRows.includes(-1)) {
    const computed = smoothNormals(positions, indices);
    computed.forEach((value, i) => {
      if (normalRows[Math.floor(i / 3)] < 0) normals[i] = value;
    });
  }
  return {
    positions: positions.map((value) => value * scale),
    indices,
    normals,
    uvs: uvRows.some((row) => row >= 0) ? [gatherRows(uvs, uvRows, 2)] : [],
    colors: colors && gatherRows(colors, positionRows, 4),
    influences: skins?.influences(Int32Array.from(positionRows, (row) => content.poolSkins[row])),
    vertexSource: { array: context.ref(content.poolPath), rows: positionRows },
    triangleSource: { array: context.ref(path), rows: triangleRows },
  };
}

/** A parameter moves corners towards their maximum positions, which is what a morph does. */
function parameterTarget(
  content: Model3dContent,
  { surface }: FaceGroup,
  { positions }: Geometry,
  morph: number,
): MorphTarget {
  const rows = surface.rowsOf(3);
  const positionDeltas = gatherRows(content.pool, rows, 3, 4).map((value, i) =>
    rows[Math.floor(i / 3)] < 0 ? 0 : value * content.scale - positions[i],
  );
  return { morph, positionDeltas };
}

function* facePieces(
  context: DecodeContext,
  content: Model3dContent,
  morphs: Morph[],
  skins?: WeightTable,
): Generator<Piece> {
  const morphOf = new Map<string, number>();
  for (const group of content.faceGroups.values()) {
    const { material, parameter, path } = group;
    const geometry = faceGeometry(context, content, group, skins);
    if (parameter !== '') {
      const morph = morphOf.get(parameter) ?? morphs.push({ name: parameter, weight: 0 }) - 1;
      morphOf.set(parameter, morph);
      geometry.morphTargets = [parameterTarget(content, group, geometry, morph)];
    }
    yield { name: material || content.name, material, geometry, path };
  }
}

function* voxelPieces(content: Model3dContent, skins?: WeightTable): Generator<Piece> {
  const { voxelBlocks, voxelTypes } = content;
  const edge = cellSize(voxelBlocks) * content.scale;
  const typeMaterials = voxelTypes.map(({ name }) => (content.materials.has(name) ? name : ''));
  const typeColors = Float32Array.from(voxelTypes.flatMap(({ color }) => color));
  const budget = new Budget('the faces of the voxels');
  for (const block of voxelBlocks) {
    for (const [material, faces] of exposedFaces(block, typeMaterials, budget)) {
      const { geometry, types } = voxelGeometry(block, faces.view(), edge, typeColors);
      geometry.influences = skins?.influences(types.map((type) => voxelTypes[type].skin));
      yield { name: material || block.name || 'voxels', material, geometry, path: block.path };
    }
  }
}

/** All that is drawn. The morphs of its parameters are added to `morphs`. */
export function readPieces(
  context: DecodeContext,
  content: Model3dContent,
  morphs: Morph[],
): Piece[] {
  new Budget('the file').spendInstances(content.faceGroups.size + content.voxelBlocks.length);
  const skins = skinTable(content);
  return [...facePieces(context, content, morphs, skins), ...voxelPieces(content, skins)];
}
