import type { Diagnostic, Site, SourceOptions } from './calls';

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
