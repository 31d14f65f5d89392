import { uniqueNames } from '../../../asset/model/hierarchy';
import type { Cell, Column, Table } from '../../../asset/model/table';
import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { describeField, type Field } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u32 } from '../../../binary/struct/scalars';
import { TreeGroup } from '../../../binary/tree/tree-group';
import type { ListConfig } from './config';
import { DIALOGUE_COLUMNS, MIN_DIALOGUE, readDialogue, skipDialogues } from './dialogue';

/** From this version, each list also states its index and its row size. */
const SELF_DESCRIBING_VERSION = 191;
/** Of the lists that follow a sized block, this one has a timestamp after the block. */
const STAMPED_LIST = 21;
/** Columns that hold the ID of another row: `id_major_type`, `drop_matters_1_id`. */
const ID_COLUMN = /(^|_)id(_|$)/i;

export interface List extends Table {
  /** The path of its rows in the property tree. */
  path: string;
  /** A row's first four bytes, without decoding the rest. */
  idAt(row: number): number;
}

function readPrefix(list: RecordReader, { skip, caption }: ListConfig): void {
  if (skip !== 'auto') {
    if (skip > 0) list.bytes('prefix', skip);
    return;
  }
  list.read('tag', u32);
  list.bytes('block', list.read('blockLength', u32));
  if (parseInt(caption) === STAMPED_LIST) list.read('timestamp', u32);
}

function columnsOf({ names, fields }: ListConfig): Column[] {
  const named = fields.map((_, index) => ({ name: names.at(index) || `field ${index}` }));
  return uniqueNames(named).map((name, index) => {
    const column: Column = { name, type: fields[index].type };
    if (index === 0) column.key = true;
    else if (fields[index] === i32 && ID_COLUMN.test(name)) column.links = true;
    return column;
  });
}

/** Not a `struct`, since its members' names come from a file. */
function rowField({ fields, rowSize }: ListConfig, columns: Column[]): Field<Cell[]> {
  const nameColumn = columns.findIndex(({ name }) => name.toLowerCase() === 'name');
  const describe = (cursor: ByteCursor) =>
    fields.map((field, index) => describeField(columns[index].name, field, cursor).node);
  return {
    type: 'Row',
    size: rowSize,
    read: (cursor) => fields.map((field) => field.read(cursor)),
    present: (cells) => ({ meaning: String(cells[Math.max(0, nameColumn)]) }),
    expand: (cursor) => ({ fields: () => describe(cursor.fork()) }),
  };
}

function readFixedRows(list: RecordReader, config: ListConfig, rowCount: number): List {
  const columns = columnsOf(config);
  const rows = list.stored('rows', rowField(config, columns), rowCount);
  const { view } = list.cursor;
  const hasId = config.fields[0] === i32;
  return {
    name: config.caption,
    columns,
    rowCount,
    path: rows.path,
    rowStorage: { countPath: list.pathOf('rowCount'), emptySize: config.rowSize },
    row: rows.at,
    idAt: (row) => (hasId ? view.getInt32(rows.offset + row * config.rowSize, true) : NaN),
  };
}

function readDialogueRows(list: RecordReader, config: ListConfig, rowCount: number): List {
  const { cursor } = list;
  const starts = skipDialogues(cursor, rowCount);
  return {
    name: config.caption,
    columns: DIALOGUE_COLUMNS,
    rowCount,
    path: list.lazyList('rows', 'Dialogue', starts, readDialogue),
    rowStorage: { countPath: list.pathOf('rowCount'), emptySize: MIN_DIALOGUE },
    row: (row) => readDialogue(new RecordReader(cursor.fork(starts[row]), TreeGroup.root(''))),
    idAt: (row) => cursor.view.getInt32(starts[row], true),
  };
}

/** Finds each list's rows. It throws unless they end exactly where the file does. */
export function readLists(reader: RecordReader, configs: ListConfig[], version: number): List[] {
  const lists = reader.list('lists', configs.length, (list, index) => {
    const config = configs[index];
    list.tree.node.meaning = config.caption;
    readPrefix(list, config);
    if (version >= SELF_DESCRIBING_VERSION) list.read('index', u32);
    const rowCount = list.read('rowCount', u32);
    if (version >= SELF_DESCRIBING_VERSION) list.read('rowSize', u32);
    const readRows = config.fields.length > 0 ? readFixedRows : readDialogueRows;
    return readRows(list, config, rowCount);
  });
  if (reader.remaining === 0) return lists;
  throw reader.fault('lists', `the lists end ${reader.remaining} bytes before the file does`);
}
