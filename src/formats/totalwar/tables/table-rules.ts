// Reference for the rules: https://github.com/Frodo45127/rpfm
import { counted } from '../../../display/wording';
import type { FileEntry } from '../../../files/file-entry';
import { baseName, extensionOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { nearestName, suggestion } from '../../shared/nearest-name';
import { lacksDependency } from '../packs/dependencies';
import { gameMayHave, isFromGame } from '../packs/game-files';
import type { SchemaField } from '../schemas/definition';
import { gameOfSchema } from '../schemas/published';
import { pathsOf } from './cell-links';
import type { Db } from './read-db';
import { checkRows, describeKey, keyColumnsOf, rowReporter } from './row-rules';
import { findRow, TableFile, type TableFolders } from './table-folders';

/** The nearest name costs a pass over the target table, so only this many rows get one. */
const MAX_SUGGESTIONS = 50;

/** A project may keep a table both as binary and as TSV, which are one file to the game. */
const binaryName = ({ path }: FileEntry) =>
  baseName(path)
    .toLowerCase()
    .replace(/\.tsv$/, '');

/** The rules that need other files. Mods lean on the game, so an absence counts only where it is certain. */
class TableRules {
  private readonly report;

  constructor(
    private readonly context: DecodeContext,
    private readonly db: Db,
    private readonly folders: TableFolders,
  ) {
    this.report = rowReporter(context, db);
  }

  /** Schemas keep the versions of earlier games too, so only the game's own table makes it certain. */
  async checkVersion(): Promise<void> {
    const { name, version, schema, rows } = this.db;
    const site = { field: 'header', line: rows.lineOf && 2 };
    const current = (await this.folders.read(name)).parts.find(({ file }) => isFromGame(file))?.db;
    const stated = `this is version ${version} of ${name}`;
    if (current && current.version > version) {
      this.context.report(
        'warning',
        'outdated-table',
        `${stated}; the game's is ${current.version}`,
        site,
      );
    } else if (!current && schema?.versions.includes(version + 1)) {
      this.context.report(
        'info',
        'outdated-table',
        `${stated}, and the schema has a later one`,
        site,
      );
    }
  }

  /** To repeat another file's key is how a mod changes a row, so it is one note for the file. */
  async checkSharedKeys(): Promise<void> {
    const { context, db } = this;
    const columns = keyColumnsOf(db);
    if (columns.length === 0) return;
    const names = columns.map((index) => db.definition.fields[index].name);
    const others = (await this.folders.read(db.name)).parts
      .filter(({ file }) => binaryName(file) !== binaryName(context.file) && !isFromGame(file))
      .map((part) => ({ part, keys: part.rowsBy(names.map((name) => part.columnIndex(name))) }));
    const shared = [...new TableFile(context.file, db).rowsBy(columns)].flatMap(([key, row]) => {
      const other = others.find(({ keys }) => keys.has(key));
      return other ? { key, row, file: other.part.file } : [];
    });
    if (shared.length === 0) return;
    const { key, row, file } = shared.reduce((a, b) => (a.row < b.row ? a : b));
    const message = `other files of this table have ${counted(shared.length, 'key')} of this one too, such as ${describeKey(key)} in ${baseName(file.path)}`;
    this.report('info', 'shared-key', message, row);
  }

  async checkRowsOf(field: SchemaField): Promise<void> {
    const { reference } = field;
    if (!reference || !(await this.hasWholeTable(reference.table))) return;
    const { parts, isWhole } = await this.folders.read(reference.table);
    if (!isWhole || parts.some((part) => part.columnIndex(reference.column) < 0)) return;
    let count = 0;
    for (const [row, value] of this.valuesOf(field)) {
      if (findRow(parts, reference.column, value)) continue;
      const known = ++count > MAX_SUGGESTIONS ? [] : parts;
      const names = known.flatMap((part) => [
        ...part.rowsBy([part.columnIndex(reference.column)]).keys(),
      ]);
      const message = `${reference.table} has no row whose ${reference.column} is "${value}"${suggestion(nearestName(value, names))}`;
      this.report('error', 'missing-row', message, row, field);
    }
  }

  async checkFilesOf(field: SchemaField): Promise<void> {
    const { context } = this;
    if (!field.filePatterns) return;
    for (const [row, value] of this.valuesOf(field)) {
      const paths = pathsOf(field.filePatterns, value).filter((path) => extensionOf(path) !== '');
      const isJudged = !/[*,;]/.test(value) && !(await gameMayHave(context.files, paths));
      if (!isJudged || (await context.peek({ paths, optional: true })).file) continue;
      const message = `neither the game's packs here nor the mod have the file "${paths[0]}"`;
      this.report('warning', 'missing-file', message, row, field);
    }
  }

  /** Whether a file here takes the place of the game's own, so that a row can be nowhere else. */
  private async hasWholeTable(table: string): Promise<boolean> {
    const game = gameOfSchema(baseName(this.db.schema?.file.path ?? ''));
    const names = game?.hasDataFiles ? ['data__'] : ['data__', table.toLowerCase()];
    const files = await this.folders.filesOf(table);
    return files.some((file) => names.includes(binaryName(file)));
  }

  /** Empty cells refer to nothing, and in a column of numbers so do 0 and less. */
  private *valuesOf(field: SchemaField): Iterable<[number, string]> {
    const { definition, rows } = this.db;
    const index = definition.fields.indexOf(field);
    for (let row = 0; row < rows.count; row++) {
      const value = rows.values(row)[index];
      const isSet =
        typeof value === 'string' ? value !== '' : typeof value === 'number' && value > 0;
      if (isSet) yield [row, String(value)];
    }
  }
}

export async function checkTable(context: DecodeContext, db: Db, folders: TableFolders) {
  // What the game ships is right by definition, and its user cannot mend it.
  if (isFromGame(context.file)) return;
  checkRows(context, db);
  const rules = new TableRules(context, db, folders);
  await rules.checkVersion();
  await rules.checkSharedKeys();
  if (lacksDependency(context)) return;
  for (const field of db.definition.fields) {
    await rules.checkRowsOf(field);
    await rules.checkFilesOf(field);
  }
}
