import { DIRECT3D_CONVENTIONS } from '../../asset/model/conventions';
import type { Geometry } from '../../asset/model/model';
import type { NodeRef } from '../../binary/tree/tree-node';

export const CONVENTIONS = DIRECT3D_CONVENTIONS;

/** A Direct3D material. Colours are sRGB. */
export interface MeshMaterial {
  diffuse: number[];
  specular: number[];
  emissive: number[];
  power: number;
  texture: string;
  source?: NodeRef;
}

export interface MeshBone {
  name: string;
  vertices: Uint32Array;
  weights: Float32Array;
  source: NodeRef;
}

/** What an `.o3d` or an `.x` file holds. */
export interface MeshData {
  version: string;
  /** Position, normal and UV: `VERTEX_WIDTH` numbers for each vertex. */
  vertices: Float32Array;
  indices: Uint32Array;
  triangleMaterials: Uint32Array;
  materials: MeshMaterial[];
  bones: MeshBone[];
  /** The frame of `origin_from_mesh`. It does not place the vertices. */
  pivot?: { matrix: number[]; source: NodeRef };
  /** The arrays of the tree that have a row for each vertex and for each triangle. */
  rows?: { vertices: NodeRef; triangles: NodeRef };
}

export const VERTEX_WIDTH = 8;

/** The triangles of one material slot. */
export interface Surface {
  slot: number;
  geometry: Geometry;
}

export interface MeshFile extends MeshData {
  source: NodeRef;
  surfaces: Surface[];
}
