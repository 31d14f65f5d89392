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
