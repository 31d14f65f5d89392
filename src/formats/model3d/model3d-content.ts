import { PolygonSurface } from '../shared/geometry/polygon-surface';

/** Red, green, blue and alpha from 0 to 1, in sRGB. */
export type Color = number[];

export interface Weight {
  bone: number;
  weight: number;
}

/** `position` and `orientation` are rows of the vertex pool. */
export interface BonePose {
  bone: number;
  position: number;
  orientation: number;
}

export interface Bone extends Omit<BonePose, 'bone'> {
  name: string;
  parent: number;
  path: string;
}

export interface Action {
  name: string;
  milliseconds: number;
  frames: { milliseconds: number; changes: BonePose[] }[];
  path: string;
}

export interface StoredMaterial {
  /** By the text format's keyword. A string is the name of a texture. */
  properties: Map<string, number | string | Color>;
  path: string;
}

export interface VoxelType {
  name: string;
  color: Color;
  skin: number;
}

export interface VoxelBlock {
  name: string;
  position: number[];
  size: number[];
  /** Types, with X running fastest, then Z, then Y. A negative one is empty. */
  cells: Int32Array;
  path: string;
}

/** A corner is rows for its position, UV, normal, and its position at a parameter's maximum. */
export const CORNER_WIDTH = 4;

export interface FaceGroup {
  material: string;
  parameter: string;
  surface: PolygonSurface;
  /** The array of its polygons in the property tree. */
  path: string;
}

/** What the binary and the text format both hold. */
export class Model3dContent {
  name = '';
  scale = 1;
  /** x, y, z and w of positions, normals and quaternions alike. */
  pool: Float32Array = new Float32Array(0);
  poolPath = '';
  /** For each row of the pool: its colour, if the file has any, and its place in `skins`. */
  colors?: Float32Array;
  poolSkins: Int32Array = new Int32Array(0);
  uvs: Float32Array = new Float32Array(0);
  skins: Weight[][] = [];
  bones: Bone[] = [];
  voxelTypes: VoxelType[] = [];
  readonly voxelBlocks: VoxelBlock[] = [];
  readonly materials = new Map<string, StoredMaterial>();
  readonly faceGroups = new Map<string, FaceGroup>();
  readonly actions: Action[] = [];
  readonly labels: { text: string; position: number; path: string }[] = [];
  readonly assets = new Map<string, Uint8Array>();
  /** Shapes and scripts. */
  readonly undrawn: { what: string; path: string }[] = [];

  surfaceFor(path: string, material: string, parameter: string): PolygonSurface {
    const key = [path, material, parameter].join('\n');
    const group = this.faceGroups.get(key) ?? {
      material,
      parameter,
      path,
      surface: new PolygonSurface(CORNER_WIDTH),
    };
    this.faceGroups.set(key, group);
    return group.surface;
  }
}
