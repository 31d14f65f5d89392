// The library's types. All that is declared here is promised to keep working, and nothing else is.
// The file imports nothing, so that no internal type becomes part of that promise.

/** A file in memory. Its name may have folders, by which its companions are found. */
export interface FileInput {
  name: string;
  bytes: Uint8Array | Blob;
}

/** A path on disk (in Node only), which may lead into an archive; one file; or a set of files. */
export type Source = string | FileInput | readonly FileInput[];

export interface Progress {
  label: string;
  /** From 0 to 1, where that is known. */
  fraction?: number;
}

export interface TaskOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SourceOptions extends TaskOptions {
  /** For a path: the folder in which companions are sought. */
  root?: string;
  /** For files in memory: the one to work on. It may lead into an archive. */
  path?: string;
  /** Animations, textures, skins or parts to apply. A string is a path, or a name in the set. */
  with?: readonly (string | FileInput)[];
}

export interface OpenOptions extends SourceOptions {
  /** Gives a damaged or unknown file as an asset with a `failure`, instead of throwing. */
  partial?: boolean;
}

export type ErrorCode =
  | 'unreadable'
  | 'unknown-format'
  | 'damaged'
  | 'unsupported'
  | 'protected'
  | 'too-large'
  | 'invalid-argument'
  | 'aborted'
  | 'internal';

/** A place in a file. */
export interface Site {
  file?: string;
  /** A path in the property tree, such as `meshes[1].material`. */
  field?: string;
  offset?: number;
  line?: number;
}

export interface Diagnostic extends Site {
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
}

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

/** An opened file. What it returns is the caller's own, and may be changed. */
export interface Asset {
  readonly path: string;
  readonly format: string;
  readonly references: Reference[];
  readonly diagnostics: Diagnostic[];
  /** Why the file could not be read to its end. Only `partial` lets this be set. */
  readonly failure?: Diagnostic;

  summary(moment?: Moment): Promise<Summary>;
  /** The value at a path of the property tree, such as `surfaces[0].header.name`. */
  get(field: string): Promise<Json>;
  model(): Promise<Model>;
  pose(moment?: Moment): Promise<Pose>;
  rows(options?: RowOptions): Promise<{ columns: string[]; rows: Cell[][] }>;
  entries(): Promise<Entry[]>;
  /** The bytes of an archive's entry or, without one, of the file itself. */
  bytes(entry?: string): Promise<Uint8Array>;
  /** Changes a field in memory. A string is read as typed text: `0x10`, `1, 0, 0`, an enum's name. */
  set(field: string, value: Json): Promise<void>;
  /** Makes one edit in memory and decodes the file again. One that spoils the file is refused. */
  edit(edit: Edit): Promise<void>;
  /** The edited file, after it has been read back and compared. */
  save(options?: SaveOptions): Promise<Blob>;
  /** In Node: streams the same to a path, which may not be the original. */
  saveTo(output: string, options?: SaveOptions): Promise<void>;
  /** In Node: replaces the file on disk, or its archive, unless that has changed since it was read. */
  saveInPlace(options?: TaskOptions): Promise<void>;
  /** The main file of an export. */
  export(format: ExportFormat, options?: ExportOptions): Promise<Uint8Array>;
  /** All its files, the main one first: textures and other companions, or each layer or table. */
  exportAll(
    format: ExportFormat,
    options?: ExportOptions,
  ): Promise<{ name: string; bytes: Uint8Array }[]>;
}

/** A problem, or all the problems that have one cause. Its own place is then the first of them. */
export interface Finding extends Diagnostic {
  count?: number;
  places?: (Site & { message: string })[];
}

export interface SkippedKind {
  /** The name of a format that is not read, or else an ending such as `.dll`. */
  kind: string;
  files: number;
  bytes: number;
}

export interface CheckReport {
  files: number;
  /** How many more were of no known format. */
  skipped: number;
  /** The same by kind, the largest first. */
  skippedKinds: SkippedKind[];
  /** The worst first, then by code and file. */
  diagnostics: Finding[];
}

export type SearchKind =
  | 'model'
  | 'effect'
  | 'map'
  | 'animation'
  | 'table'
  | 'text'
  | 'image'
  | 'sound'
  | 'archive'
  | 'other';

/** A character is a model with a head and legs, or an animated one in a folder such as `players`. */
export type FileKind = SearchKind | 'character';

export interface UnreadableFile {
  file: string;
  message: string;
}

export interface CatalogueAsset {
  /** The file that opens it. */
  file: string;
  name: string;
  kind: FileKind;
  /** How many more model files belong to it, such as a head or a coarser copy. */
  parts: number;
  /** The bytes of the file and those parts. */
  size: number;
}

export interface CatalogueReport {
  assets: CatalogueAsset[];
  kinds: { kind: FileKind; files: number; bytes: number }[];
  unreadable: UnreadableFile[];
}

export interface SearchHit extends Site {
  file: string;
  in: 'name' | 'text' | 'field' | 'cell' | 'bytes';
  /** The match, with some of what lies round it. */
  text: string;
  /** For a cell. Rows count from 0. */
  table?: string;
  row?: number;
  column?: string;
}

export interface SearchOptions extends SourceOptions {
  /** Takes the text as a JavaScript regular expression. */
  regex?: boolean;
  /** Searches only files of these kinds. */
  kinds?: readonly SearchKind[];
  /** Is given the hits as they are found. */
  onHits?: (hits: SearchHit[]) => void;
}

export interface SearchReport {
  hits: SearchHit[];
  /** The files that have more hits than are listed. */
  truncated: string[];
  unreadable: UnreadableFile[];
}

/** A file that another names. Its field, line or offset is in `from`. */
export interface Use extends Omit<Site, 'file'> {
  /** Null if it was not found. */
  file: string | null;
  /** As it is written. */
  name: string;
  /** The file that was asked about, or one of its companions. */
  from: string;
  /** A bare mention has none. */
  role?: string;
  /** Not set for a guess or a bare mention. */
  certain: boolean;
}

/** The place at which a file names the one that was asked about, or the last of `via`. */
export interface User extends Site {
  file: string;
  role?: string;
  certain: boolean;
  /** The files that lie between, from the used one outwards. */
  via: string[];
}

export interface RefsReport {
  uses: Use[];
  /** Each user is followed by those that reach the file through it. */
  usedBy: User[];
}

export interface DiffOptions extends SourceOptions {
  /** How far floats may differ, relative to their size. */
  tolerance?: number;
}

export interface Difference {
  kind: 'added' | 'removed' | 'changed';
  section: string;
  /** Where archives or folders are compared, the entry in which it lies. */
  entry?: string;
  subject: string;
  before?: string;
  after?: string;
  /** Stands for the values, where they are too many to list. */
  summary?: string;
  a?: Site;
  b?: Site;
}

export interface DiffReport {
  differences: Difference[];
  /** How many more there are. */
  omitted: number;
}
