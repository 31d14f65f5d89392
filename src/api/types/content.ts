import type { Diagnostic } from './calls';

/** One file's mention of another. */
export interface Reference {
  from: string;
  /** As it is written there. */
  name: string;
  /** What it is for, such as `texture` or `skeleton`. */
  role: string;
  /** Where it was found, or null. */
  path: string | null;
  /** `exact`: the engine would load this file, or it was applied. */
  found: 'exact' | 'guessed' | 'missing';
  /** Why the file is a guess, or why none was taken. */
  reason?: string;
  /** Other files that it could be, the likeliest first. */
  candidates?: string[];
  /** Set when the file is named, but what is shown does not need it. */
  unused?: boolean;
  /** The field that holds the name. */
  field?: string;
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export type Cell = string | number | boolean | null;

/** Which pose is meant. With nothing set, it is the rest pose. */
export interface Moment {
  clip?: string;
  frame?: number;
  /** In seconds. */
  time?: number;
}

export interface ModelSummary {
  triangles: number;
  vertices: number;
  area: number;
  size: [number, number, number];
  bones: number;
  lods: number;
  frames?: number;
  tags: string[];
  clips: { name: string; duration: number; frames?: number; fps?: number }[];
  /** `shown`: a visible mesh or effect has it when the file opens. */
  textures: { name: string; path: string | null; shown: boolean }[];
  /** Animation files nearby that nothing names but that fit the skeleton. `with` applies them. */
  fittingAnimations?: string[];
}

export interface ImageSummary {
  width: number;
  height: number;
  /** Red, green, blue and alpha, from 0 to 255. */
  mean: number[];
  encoding: string;
  mips: number;
  layers: number;
}

/** What `rigscope inspect --json` prints. */
export interface Summary {
  format: string;
  version?: string;
  model?: ModelSummary;
  image?: ImageSummary;
  archive?: { entries: number };
  tables?: { name: string; rows: number; columns: number }[];
  text?: { encoding: string };
  /** What the header does not say is left out. */
  sound?: { codec?: string; rate?: number; channels?: number; seconds?: number };
  /** The chosen item of a tweak file. Each link has the file and field that name it. */
  item?: {
    name: string;
    description?: string;
    chain: {
      role: string;
      name: string;
      state: 'found' | 'missing' | 'elsewhere';
      note?: string;
      file: string;
      field: string;
    }[];
  };
  /** Those of companions too, to the end of each chain. */
  references: Reference[];
  diagnostics: Diagnostic[];
}

export interface Mesh {
  name: string;
  /** Indices into the model's materials and nodes. The node may be -1. */
  material: number;
  node: number;
  /** Its level of detail, where 0 is the finest. */
  lod: number;
  hidden: boolean;
  /** As the file stores them. A pose has them in world space. */
  positions: Float32Array;
  normals?: Float32Array;
  /** In each set, v = 0 is the top of the picture. */
  uvs: Float32Array[];
  /** Three for each triangle. */
  indices: Uint32Array;
}

export interface Model {
  /** A root's `parent` is -1. */
  nodes: { name: string; kind: 'node' | 'bone' | 'tag' | 'part'; parent: number }[];
  meshes: Mesh[];
  /** `textures` has the name of each map's texture, by slot: `baseColor`, `normal` and so on. */
  materials: { name: string; baseColor: number[]; textures: Record<string, string> }[];
}

/** A model at one moment. World space is right-handed with Y up, in the file's own units. */
export interface Pose {
  /** For each node, its column-major matrix in world space. */
  matrices: Float32Array[];
  /** For each mesh, its vertices in world space. */
  positions: Float32Array[];
}

export interface RowOptions {
  /** The table's name or index. The default is the first table. */
  table?: string | number;
  start?: number;
  count?: number;
}

export interface Entry {
  /** Its path inside the archive. */
  path: string;
  size: number;
}
