import type { IqmSpec } from '../../fixtures/iqm';
import { atlasUv, SQUARENESS, TILES, type Tile } from './paint';
import { roundedBox, tube, type Shape } from './shapes';
import { jointIndex, SIDES } from './skeleton';

/** A shape, its paint, and its joint. With two joints it bends from the first to the second. */
type Piece = [shape: Shape, tile: Tile, joint: string, lowerJoint?: string];

const { head, chest, orange, blue, shell, boot, hose } = TILES;

const MESHES: Record<string, Piece[]> = {
  head: [
    [roundedBox([0.01, 0, 1.39], [0.25, 0.3, 0.23], SQUARENESS.head), head, 'head'],
    [tube([0, 0, 1.79], 0.19, 0.011), hose, 'aerial_tip', 'aerial'],
    [roundedBox([0, 0, 1.8], [0.04, 0.04, 0.04], 2), orange, 'aerial_tip'],
    ...SIDES.map(({ side }): Piece => [
      roundedBox([0, side * 0.3, 1.39], [0.1, 0.05, 0.1], 2.3),
      blue,
      'head',
    ]),
  ],
  body: [
    [roundedBox([0, 0, 0.92], [0.19, 0.24, 0.21], SQUARENESS.chest), chest, 'chest'],
    [roundedBox([-0.2, 0, 0.94], [0.08, 0.16, 0.15], 4), blue, 'chest'],
    [tube([0, 0, 1.22], 0.14, 0.07), hose, 'head', 'chest'],
    [tube([0, 0, 0.78], 0.16, 0.115), hose, 'chest', 'hips'],
    [roundedBox([0, 0, 0.6], [0.14, 0.195, 0.08], 3), shell, 'hips'],
  ],
  arms: SIDES.flatMap(({ suffix, side }): Piece[] => [
    [roundedBox([0, side * 0.295, 1.02], [0.085, 0.085, 0.085], 2), orange, `arm.${suffix}`],
    [tube([0, side * 0.31, 1], 0.38, 0.042), hose, `arm.${suffix}`, `forearm.${suffix}`],
    [roundedBox([0, side * 0.31, 0.65], [0.066, 0.066, 0.06], 2.6), blue, `forearm.${suffix}`],
    [roundedBox([0, side * 0.31, 0.53], [0.072, 0.046, 0.085], 2.6), shell, `hand.${suffix}`],
    [roundedBox([0.075, side * 0.3, 0.55], [0.04, 0.028, 0.03], 2), shell, `hand.${suffix}`],
  ]),
  legs: SIDES.flatMap(({ suffix, side }): Piece[] => [
    [tube([0, side * 0.12, 0.58], 0.44, 0.052), hose, `thigh.${suffix}`, `shin.${suffix}`],
    [roundedBox([0, side * 0.12, 0.19], [0.08, 0.08, 0.075], 2.6), blue, `shin.${suffix}`],
    [roundedBox([0.05, side * 0.12, 0.075], [0.16, 0.098, 0.075], 3), boot, `foot.${suffix}`],
  ]),
};

/** The share of the lower joint, out of 255, at `v` along a bending piece. */
function bendAt(v: number): number {
  const t = Math.min(1, Math.max(0, (v - 0.2) / 0.6));
  return Math.round(255 * t * t * (3 - 2 * t));
}

export function buildBody(material: string): Pick<IqmSpec, 'arrays' | 'triangles' | 'meshes'> {
  const [positions, uvs, normals, joints, weights, triangles]: number[][] = [
    [],
    [],
    [],
    [],
    [],
    [],
  ];

  function addPiece([shape, tile, joint, lowerJoint]: Piece): void {
    const { rows, columns } = shape;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const [u, v] = [column / columns, row / rows];
        const { position, normal } = shape.at(u, v);
        const bend = lowerJoint ? bendAt(v) : 0;
        const here = positions.length / 3;
        const below = here + columns + 1;
        positions.push(...position);
        normals.push(...normal);
        uvs.push(...atlasUv(tile, u, v));
        joints.push(jointIndex(joint), jointIndex(lowerJoint ?? joint), 0, 0);
        weights.push(255 - bend, bend, 0, 0);
        if (row < rows && column < columns)
          triangles.push(here, here + 1, below, below, here + 1, below + 1);
      }
    }
  }

  const meshes: IqmSpec['meshes'] = Object.entries(MESHES).map(([name, pieces]) => {
    const [firstVertex, firstTriangle] = [positions.length / 3, triangles.length / 3];
    pieces.forEach(addPiece);
    return {
      name,
      material,
      vertices: [firstVertex, positions.length / 3 - firstVertex],
      triangles: [firstTriangle, triangles.length / 3 - firstTriangle],
    };
  });
  return {
    meshes,
    triangles,
    arrays: [
      { type: 'position', format: 'f32', size: 3, values: positions },
      { type: 'texcoord', format: 'f32', size: 2, values: uvs },
      { type: 'normal', format: 'f32', size: 3, values: normals },
      { type: 'blendindexes', format: 'u8', size: 4, values: joints },
      { type: 'blendweights', format: 'u8', size: 4, values: weights },
    ],
  };
}
