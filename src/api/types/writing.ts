import type { Source, SourceOptions, TaskOptions } from './calls';
import type { Cell, Json, Moment } from './content';

export type ModelFormat =
  'glb' | 'gltf' | 'iqm' | 'iqe' | 'md3' | 'mdc' | 'm3d' | 'o3d' | 'obj' | 'stl';

export type ExportFormat = ModelFormat | 'png' | 'csv' | 'tsv' | 'json';

/** A clip to write, and what to change in it. */
export interface ClipOptions {
  /** Without it, these options are for every clip. */
  clip?: string;
  name?: string;
  /** Its first and last frame to keep. */
  from?: number;
  to?: number;
  /** The rate at which it is sampled. Its length in seconds stays. */
  fps?: number;
  loop?: boolean;
}

export interface ModelOptions {
  /** The clips to write. The default is all of them. */
  clips?: (string | ClipOptions)[];
  /** Writes the pose at this moment as a still mesh. */
  still?: Moment;
  /** Applied after the change to the target's unit. */
  scale?: number;
  /** Along the target's axes and in its unit, after scaling. */
  offset?: [number, number, number];
  /** For IQM and IQE: the skeleton and clips alone. */
  animationOnly?: boolean;
  /** For IQM, IQE, MD3 and MDC: the game's folder for the textures, such as `models/players/a`. */
  textureFolder?: string;
  /** For Model 3D. The default is `float`. */
  precision?: 'int8' | 'int16' | 'float' | 'double';
}

export interface ExportOptions extends TaskOptions, ModelOptions {
  /** Includes the surfaces that start hidden. */
  hidden?: boolean;
  variant?: string;
  lod?: number;
  table?: string;
  /** Writes a Total War table's TSV as RPFM imports it, with the line that names the table. */
  rpfm?: boolean;
  /** Is told each thing that the result does not hold exactly. */
  onNote?: (note: string) => void;
}

export interface CellEdit {
  row: number;
  /** Its index or its name. */
  column: number | string;
  value: Cell;
}

/** A table is named by its name or index. The default is the first. */
export type Edit =
  | { kind: 'field'; field: string; value: Json }
  /** Overwrites bytes; the file keeps its size. */
  | { kind: 'bytes'; offset: number; bytes: Uint8Array }
  /** The whole text of a text format. */
  | { kind: 'text'; text: string }
  | { kind: 'cells'; table?: string | number; cells: readonly CellEdit[] }
  /** Empty rows, or copies of one, before row `at` or else at the end. */
  | { kind: 'insert-rows'; table?: string | number; at?: number; count?: number; copyOf?: number }
  | { kind: 'remove-rows'; table?: string | number; rows: readonly number[] }
  /** Replaces or adds an entry of an archive, or with null removes it. */
  | { kind: 'entry'; entry: string; bytes: Uint8Array | Blob | null };

export interface SaveOptions extends TaskOptions {
  /** For an entry: saves the outermost archive that holds it, instead of the entry alone. */
  archive?: boolean;
}

export type ArchiveFormat = 'pk3' | 'zip' | 'pck' | 'pack' | 'animpack';

export interface PackOptions extends SourceOptions {
  /** An archive of the same format, whose version, keys and flags are taken. */
  like?: Source;
}
