import type { FileKind } from '../../api/types';
import type { FaultSite } from '../../binary/format-error';
import type { FileEntry } from '../../files/file-entry';

/** The library stores entries. Raise this when they would come out differently, to discard those. */
export const CATALOGUE_VERSION = 1;

/** A reference that a decoder followed. */
export interface Link {
  /** The companion that holds the name. Without it, the entry's own file does. */
  from?: string;
  name: string;
  role: string;
  path: string | null;
  field?: string;
  isGuess?: boolean;
  /** The name of the record that holds the field, by which other files call on it: a shader's. */
  within?: string;
}

/** Text that ends in what looks like a file's name, where no decoder says that it is one. */
export interface Mention extends Omit<FaultSite, 'file'> {
  text: string;
}

/** What one file is, and what it names. */
export interface CatalogueEntry {
  path: string;
  /** Tells versions of the file apart. An entry without one is never reused. */
  stamp?: string;
  kind: FileKind;
  /** Why it could not be read. */
  problem?: string;
  /** Those of its companions too, in the order in which they were followed. */
  links?: Link[];
  mentions?: Mention[];
}

/** What changes when the file does, if that can be known without reading it. */
export function versionStamp(file: FileEntry): string | undefined {
  if (file.isChanged) return undefined;
  if (file.checksum !== undefined) return `${file.size} ${file.checksum}`;
  return file.container ? versionStamp(file.container) : file.stamp;
}
