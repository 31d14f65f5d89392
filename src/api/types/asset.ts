import type { Diagnostic, TaskOptions } from './calls';
import type {
  Cell,
  Entry,
  Json,
  Model,
  Moment,
  Pose,
  Reference,
  RowOptions,
  Summary,
} from './content';
import type { Edit, ExportFormat, ExportOptions, SaveOptions } from './writing';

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
