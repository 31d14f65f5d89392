import { FormatError } from '../../../binary/format-error';
import { hexOf } from '../../../binary/struct/annotations';
import { startsWith } from '../../../binary/struct/byte-cursor';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u32, u8 } from '../../../binary/struct/scalars';
import type { FileEntry } from '../../../files/file-entry';
import { baseName, folderOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { listFound } from '../../shared/companions/drop-files';
import { GUID_MARKER, VERSION_MARKER } from '../detect';
import { str16 } from '../fields';
import type { Definition } from '../schemas/definition';
import { findPatches } from '../schemas/patches';
import { readSchema, type TableVersion } from '../schemas/schema';
import { RowLayout, type StoredRows } from './row-layout';

const SCHEMA_HOME = 'https://github.com/Frodo45127/rpfm-schemas';

export interface Db {
  name: string;
  version: number;
  definition: Definition;
  rows: StoredRows;
  /** The schema that describes it, and all the versions that this has of the table. */
  schema?: { file: FileEntry; versions: number[] };
}

interface Fit {
  entry: TableVersion;
  layout: RowLayout;
  starts: number[];
}

function readHeader(header: RecordReader) {
  const hasMarker = (marker: string) => startsWith(header.cursor.bytes, marker, header.offset);
  if (hasMarker(GUID_MARKER)) {
    header.read('guidMarker', hexOf(u32));
    header.read('guid', str16);
  }
  let version = 0;
  if (hasMarker(VERSION_MARKER)) {
    header.read('versionMarker', hexOf(u32));
    version = header.read('version', i32);
  }
  header.read('unknown', u8);
  return { version, rowCount: header.read('rowCount', u32) };
}

/** Tries definitions on a file. Games reuse names and versions, so rows must end where it does. */
class Trial {
  readonly version: number;
  /** Why the last definition did not fit. */
  misfit?: string;
  private readonly rowCount: number;

  constructor(private readonly reader: RecordReader) {
    const header = reader.group('header');
    ({ version: this.version, rowCount: this.rowCount } = readHeader(header));
    header.tree.node.meaning = `version ${this.version}, ${this.rowCount} rows`;
  }

  /** Files without a version have had several layouts, which schemas number 0 and below. */
  firstFit(versions: TableVersion[]): Fit | undefined {
    for (const entry of versions) {
      if (this.version === 0 ? entry.version > 0 : entry.version !== this.version) continue;
      const fit = this.attempt(entry);
      if (fit) return fit;
    }
    return undefined;
  }

  private attempt(entry: TableVersion): Fit | undefined {
    const { cursor } = this.reader;
    let layout: RowLayout;
    try {
      layout = new RowLayout(entry.definition().fields);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.misfit = `is damaged: ${error.message}`;
      return undefined;
    }
    const starts = layout.walk(cursor, this.rowCount);
    const rows = starts.length - 1;
    const left = cursor.end - starts[rows];
    if (rows === this.rowCount && left === 0) return { entry, layout, starts };
    this.misfit =
      rows < this.rowCount
        ? `fails at row ${rows}, offset ${starts[rows]}`
        : `leaves ${left} bytes unread`;
    return undefined;
  }
}

/** A file that has left its folder has lost its table's name. Any table that fits is offered. */
function guessTable(context: DecodeContext, trial: Trial, tables: TableVersion[][]) {
  const names = tables.flatMap((versions) => trial.firstFit(versions)?.entry.table ?? []);
  trial.misfit = undefined;
  if (names.length === 0) return undefined;
  const fileName = baseName(context.file.path).toLowerCase();
  const value = names.find((name) => fileName.startsWith(name.replace(/_tables$/, ''))) ?? names[0];
  const name = context.option({ id: 'table', label: 'Table', choices: names, value });
  const message = `the file is not in a table's folder; "${name}" is one of ${names.length} that fit`;
  context.report('info', 'guessed-table', message);
  return name;
}

function noDefinition(name: string | undefined, trial: Trial, schemas: FileEntry[]): FormatError {
  const table = name ? `table ${name}` : 'a table (its folder would name it)';
  const lack = trial.misfit
    ? `the definition that was tried ${trial.misfit}, so it may be another game's`
    : schemas.length > 0
      ? 'no schema here has it'
      : 'there is no schema here';
  const message =
    `this is version ${trial.version} of ${table}, and ${lack}. ` +
    `Drop the game's RPFM schema, from ${SCHEMA_HOME}`;
  return new FormatError(message, { field: 'header' }, 'unsupported');
}

export async function readDb(context: DecodeContext, schemas: FileEntry[]): Promise<Db> {
  const reader = await context.reader();
  const trial = new Trial(reader);
  const folder = baseName(folderOf(context.file.gamePath)).toLowerCase();
  const isInPlace = /(_tables|(^|\/)db\/[^/]+)$/i.test(folderOf(context.file.gamePath));

  for (const file of schemas) {
    const tables = (await context.read(file, readSchema))?.tables;
    if (!tables) continue;
    const isNamed = isInPlace || tables.has(folder);
    const name = isNamed ? folder : guessTable(context, trial, [...tables.values()]);
    const versions = tables.get(name?.toLowerCase() ?? '') ?? [];
    const fit = trial.firstFit(versions);
    if (!fit) continue;
    listFound(context, file, 'schema');
    return {
      name: fit.entry.table,
      version: trial.version,
      definition: fit.entry.definition(await findPatches(context, file, fit.entry.table)),
      schema: { file, versions: versions.map(({ version }) => version) },
      rows: fit.layout.record(reader, fit.starts),
    };
  }
  throw noDefinition(isInPlace ? folder : undefined, trial, schemas);
}
