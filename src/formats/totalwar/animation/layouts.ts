import type { Cell, Column, Table } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
import { fileName } from '../../../binary/struct/annotations';
import { RecordReader } from '../../../binary/struct/record-reader';
import { TreeGroup } from '../../../binary/tree/tree-group';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { FileEntry } from '../../../files/file-entry';
import { extensionOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { str8 } from '../fields';

/** A file's name, with the field that holds it. */
export interface NamedFile {
  name: string;
  field: string;
}

const pathField = fileName(str8);

export function readPath(reader: RecordReader, name: string): NamedFile {
  return { field: reader.pathOf(name), name: reader.read(name, pathField) };
}

/**
 * Games give one version several layouts, and only the right one ends where the file does. With
 * none, the one that came furthest is read, for its tree and its fault.
 */
export function readFittingLayout<T>(
  reader: RecordReader,
  layouts: ((reader: RecordReader) => T)[],
): T {
  let best = { layout: layouts[0], reach: -1 };
  for (const layout of layouts.length > 1 ? layouts : []) {
    const trial = new RecordReader(reader.cursor.fork(), TreeGroup.root(''));
    try {
      layout(trial);
      if (trial.remaining === 0) return layout(reader);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
    if (trial.offset > best.reach) best = { layout, reach: trial.offset };
  }
  const value = best.layout(reader);
  if (reader.remaining === 0) return value;
  const message = `expected the end of the file, but ${reader.remaining} bytes follow`;
  throw new FormatError(message, { offset: reader.offset });
}

/** Lists the reference. Most of these files are the game's, so an absence is no problem. */
export function findNamed(context: DecodeContext, { name, field }: NamedFile) {
  const role = extensionOf(name) === 'meta' ? 'animation events' : 'animation';
  return context.find({ name, field, role, paths: [name], unused: true });
}

/** A table whose cells may be names of files, which then lead to them. */
export async function linkedTable(
  context: DecodeContext,
  name: string,
  headings: string[],
  rows: (Cell | NamedFile)[][],
): Promise<Table> {
  const isNamed = (cell: Cell | NamedFile | undefined): cell is NamedFile =>
    typeof cell === 'object' && cell !== null;
  const found = new Map<string, FileEntry | undefined>([['', undefined]]);
  for (const cell of rows.flat().filter(isNamed)) {
    if (!found.has(cell.name)) found.set(cell.name, await findNamed(context, cell));
  }
  const columns = headings.map((heading, index): Column => {
    const sample = rows.find((row) => row[index] !== null)?.[index];
    return {
      name: heading,
      type: typeof sample === 'number' ? 'number' : 'text',
      links: isNamed(sample),
    };
  });
  return {
    name,
    columns,
    rowCount: rows.length,
    row: (index) => rows[index].map((cell) => (isNamed(cell) ? cell.name : cell)),
    follow(row, column): Promise<NodeRef | undefined> {
      const cell = rows[row][column];
      const file = isNamed(cell) ? found.get(cell.name) : undefined;
      return Promise.resolve(file && { file: file.path, path: '' });
    },
  };
}
