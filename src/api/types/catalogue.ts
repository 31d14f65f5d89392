import type { Site, SourceOptions } from './calls';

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
