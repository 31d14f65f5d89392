import { gatherRows } from '../../asset/finish/welding';
import type { Geometry } from '../../asset/model/model';
import { NumberList } from '../../binary/struct/number-arrays';
import type { Budget } from '../shared/budget';
import type { VoxelBlock } from './model3d-content';

/** The corners of a face, counter-clockwise, along the two axes that follow its normal's. */
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const SQUARE_TRIANGLES = [0, 1, 2, 0, 2, 3];
/** Positions, normals, colours, UVs and indices of one face. */
const NUMBERS_OF_A_FACE = 54;

/** A cell's edge in model units: the blocks together fill the range −1 to 1. */
export function cellSize(blocks: VoxelBlock[]): number {
  const reach = ({ position, size }: VoxelBlock) =>
    Math.max(...position.flatMap((start, axis) => [Math.abs(start), Math.abs(start + size[axis])]));
  return 1 / blocks.reduce((largest, block) => Math.max(largest, reach(block)), 1);
}

/**
 * The faces that have no neighbour in their block, each as `cell * 6 + side`. They are grouped by
 * the material of their cell's type; a type that has none listed is empty.
 */
export function exposedFaces({ size, cells }: VoxelBlock, materials: string[], budget: Budget) {
  const steps = [1, size[0] * size[2], size[0]];
  const isSolid = (cell: number) => cells[cell] >= 0 && cells[cell] < materials.length;
  const groups = new Map<string, NumberList<Uint32Array>>();
  for (let cell = 0; cell < cells.length; cell++) {
    if (!isSolid(cell)) continue;
    for (let side = 0; side < 6; side++) {
      const axis = side >> 1;
      const direction = side % 2 ? 1 : -1;
      const beyond = (Math.floor(cell / steps[axis]) % size[axis]) + direction;
      if (beyond >= 0 && beyond < size[axis] && isSolid(cell + direction * steps[axis])) continue;
      budget.spendNumbers(NUMBERS_OF_A_FACE);
      const faces = groups.get(materials[cells[cell]]) ?? new NumberList<Uint32Array>(Uint32Array);
      groups.set(materials[cells[cell]], faces);
      faces.push(cell * 6 + side);
    }
  }
  return groups;
}

/** A square for each face. `types` gives each vertex's voxel type. */
export function voxelGeometry(
  { position, size, cells }: VoxelBlock,
  faces: Uint32Array,
  edge: number,
  typeColors: Float32Array,
) {
  const steps = [1, size[0] * size[2], size[0]];
  const positions = new Float32Array(faces.length * 12);
  const normals = new Float32Array(faces.length * 12);
  const uvs = new Float32Array(faces.length * 8);
  const indices = new Uint32Array(faces.length * 6);
  const types = new Int32Array(faces.length * 4);
  faces.forEach((face, index) => {
    const [cell, axis, isFar] = [Math.floor(face / 6), (face % 6) >> 1, face % 2];
    for (let corner = 0; corner < 4; corner++) {
      const vertex = index * 4 + corner;
      const [u, v] = SQUARE[isFar ? corner : 3 - corner];
      const offsets = [isFar, u, v];
      for (let c = 0; c < 3; c++) {
        const place = Math.floor(cell / steps[c]) % size[c];
        positions[vertex * 3 + c] = (position[c] + place + offsets[(c - axis + 3) % 3]) * edge;
      }
      normals[vertex * 3 + axis] = isFar ? 1 : -1;
      // On every upright face, v runs up.
      uvs.set(axis === 0 ? [v, u] : [u, v], vertex * 2);
      types[vertex] = cells[cell];
    }
    SQUARE_TRIANGLES.forEach((corner, i) => (indices[index * 6 + i] = index * 4 + corner));
  });
  const geometry: Geometry = {
    positions,
    normals,
    indices,
    uvs: [uvs],
    colors: gatherRows(typeColors, types, 4),
  };
  return { geometry, types };
}
