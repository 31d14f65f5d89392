import * as catalogueOperations from './catalogue-operations';
import * as operations from './operations';
import type {
  ArchiveFormat,
  Asset,
  CatalogueReport,
  CheckReport,
  DiffOptions,
  DiffReport,
  OpenOptions,
  PackOptions,
  RefsReport,
  SearchOptions,
  SearchReport,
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

/** Lists the assets of a folder, an archive or a set of files, and what could not be read. */
export const catalogue: (source: Source, options?: SourceOptions) => Promise<CatalogueReport> =
  catalogueOperations.catalogue;

/** Finds text in names, fields, cells, lines and bytes, in any case and with either slash. */
export const search: (
  source: Source,
  text: string,
  options?: SearchOptions,
) => Promise<SearchReport> = catalogueOperations.search;

/** Tells what a file uses, and which of the files around it use it. */
export const refs: (source: Source, options?: SourceOptions) => Promise<RefsReport> =
  catalogueOperations.refs;

/** Compares two files, or two archives, folders or sets of files. */
export const diff: (a: Source, b: Source, options?: DiffOptions) => Promise<DiffReport> =
  operations.diff;

/** Packs a folder, a set of files or another archive's entries, and compares the result with them. */
export const pack: (source: Source, format: ArchiveFormat, options?: PackOptions) => Promise<Blob> =
  operations.pack;

/** In Node: streams the same to a path, whose extension is the format. */
export const packTo: (source: Source, output: string, options?: PackOptions) => Promise<void> =
  operations.packTo;
