import * as operations from './operations';
import type {
  Asset,
  CheckReport,
  DiffOptions,
  DiffReport,
  OpenOptions,
  Source,
  SourceOptions,
} from './types';

export type * from './types';
export { RigscopeError } from './error';

/**
 * Detects and decodes a file, and finds its companions.
 *
 * @example
 * const asset = await open('pak0.pk3/models/players/sarge/lower.md3');
 * const glb = await asset.export('glb');
 */
export const open: (source: Source, options?: OpenOptions) => Promise<Asset> = operations.open;

/** Looks for problems in a file, an archive, a folder or a set of files. */
export const check: (source: Source, options?: SourceOptions) => Promise<CheckReport> =
  operations.check;

/** Compares two files, or two archives, folders or sets of files. */
export const diff: (a: Source, b: Source, options?: DiffOptions) => Promise<DiffReport> =
  operations.diff;
