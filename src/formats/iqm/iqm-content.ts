import type { SceneNode } from '../../asset/model/model';
import type { ArrayType } from './iqm-layout';

/** One attribute of all the file's vertices. Colours and weights run from 0 to 1. */
export interface VertexArray<A = Float32Array> {
  size: number;
  values: A;
}

export interface IqmMesh {
  name: string;
  material: string;
  /** Indices into the whole file's vertices. */
  triangles: Uint32Array;
  /** The vertices that the file assigns to it. Its triangles may stray outside them. */
  firstVertex: number;
  vertexCount: number;
  /** Its record, and the array and rows of its triangles, in the property tree. */
  path: string;
  triangleSource: { path: string; first?: number; rows?: Uint32Array };
}

export interface IqmAnimation {
  name: string;
  firstFrame: number;
  frameCount: number;
  frameRate: number;
  loop: boolean;
  path: string;
}

/** What the binary and the text format both hold. */
export interface IqmContent {
  arrays: Partial<Record<Exclude<ArrayType, 'blendindexes'>, VertexArray>> & {
    blendindexes?: VertexArray<Float32Array | Uint8Array>;
  };
  /** For each vertex, its row in the property tree, if smoothing has split vertices. */
  vertexRows?: Uint32Array;
  meshes: IqmMesh[];
  joints: SceneNode[];
  animations: IqmAnimation[];
  frameCount: number;
  /** How many joints each frame moves. */
  poseCount: number;
  /** Writes each posed joint's translation, rotation and scale. */
  readFrame(frame: number, transforms: Float32Array): void;
}
