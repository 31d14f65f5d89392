import * as operations from './operations';
import type {
  ArchiveFormat,
  Asset,
  CheckReport,
  DiffOptions,
  DiffReport,
  OpenOptions,
  PackOptions,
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

/** Packs a folder, a set of files or another archive's entries, and compares the result with them. */
export const pack: (source: Source, format: ArchiveFormat, options?: PackOptions) => Promise<Blob> =
  operations.pack;

/** In Node: streams the same to a path, whose extension is the format. */
export const packTo: (source: Source, output: string, options?: PackOptions) => Promise<void> =
  operations.packTo;
