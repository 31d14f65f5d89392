import { underField } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { checkRoom, vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { NUMBER_FIELDS, NumberList } from '../../../binary/struct/number-arrays';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { TextScanner } from '../../../binary/text/text-scanner';
import type { DecodeContext } from '../../format';
import { LineRows } from '../../shared/text/line-rows';
import { leastRowBytes, type PlyElement, type PlyHeader, type PlyType } from './ply-header';

/** One property of all of an element's rows. */
export interface Column {
  type: PlyType;
  values: NumberList<Float32Array | Int32Array>;
  /** For a list, where the values of each row end. */
  ends: NumberList<Uint32Array>;
}

export interface PlyTable {
  count: number;
  path: string;
  columns: Map<string, Column>;
}

type NumberFields = Record<PlyType, Field<number>>;

/** Other properties, of which a Gaussian splat has some fifty, are only shown in the tree. */
const KEPT_PROPERTY =
  /^(n?[xyz]|[stuv]|texture_[stuv]|(diffuse_)?(red|green|blue|alpha)|[rgba]|f_dc_\d|vertex_ind(ex|ices)|vertex[12]|texcoord|texnumber)$/;

function bigEndian(field: Field<number>): Field<number> {
  const reversed = new ByteCursor(new Uint8Array(field.size));
  return {
    ...field,
    type: `${field.type}be`,
    read(cursor) {
      const last = cursor.claim(field.size) + field.size - 1;
      for (let i = 0; i < field.size; i++) reversed.bytes[i] = cursor.bytes[last - i];
      reversed.offset = 0;
      return field.read(reversed);
    },
  };
}

const BIG_ENDIAN_FIELDS = Object.fromEntries(
  Object.entries(NUMBER_FIELDS).map(([type, field]) => [type, bigEndian(field)]),
) as NumberFields;

/** `beginRow` is called before each row, and `next` for each number. */
function readColumns(
  { count, properties }: PlyElement,
  beginRow: () => void,
  next: (type: PlyType) => number,
  nextCount = next,
): PlyTable['columns'] {
  const columns: PlyTable['columns'] = new Map();
  const targets = properties.map(({ name, type }) => {
    if (!KEPT_PROPERTY.test(name)) return undefined;
    const values = new NumberList<Float32Array | Int32Array>(
      type.startsWith('f') ? Float32Array : Int32Array,
    );
    columns.set(name, { type, values, ends: new NumberList(Uint32Array) });
    return columns.get(name);
  });
  for (let row = 0; row < count && properties.length > 0; row++) {
    beginRow();
    for (let i = 0; i < properties.length; i++) {
      const { type, countType } = properties[i];
      const column = targets[i];
      for (let left = countType ? nextCount(countType) : 1; left >= 1; left--) {
        const value = next(type);
        column?.values.push(value);
      }
      if (countType) column?.ends.push(column.values.length);
    }
  }
  return columns;
}

function readTextTable(context: DecodeContext, scanner: TextScanner, element: PlyElement) {
  const rows = new LineRows(scanner, context.tree, element.name);
  const beginRow = () => {
    if (!scanner.hasToken()) throw scanner.unexpected(`${element.count} rows of ${element.name}`);
    rows.add(scanner.position);
  };
  try {
    // Some writers leave an empty list out of its line.
    const nextCount = () => (scanner.hasToken(false) ? scanner.number() : 0);
    const columns = readColumns(element, beginRow, () => scanner.number(), nextCount);
    return { count: rows.count, path: rows.path, columns };
  } finally {
    rows.close();
  }
}

function readBinaryTable(reader: RecordReader, fields: NumberFields, element: PlyElement) {
  const { cursor } = reader;
  const starts = new NumberList(Uint32Array);
  const describeRow = (row: RecordReader) => {
    for (const { name, type, countType } of element.properties) {
      const length = countType && row.read(`${name}Count`, fields[countType]);
      if (length === undefined) row.read(name, fields[type]);
      else row.read(name, vector(fields[type], Math.max(0, Math.floor(length) || 0)));
    }
  };
  try {
    if (element.properties.length > 0) checkRoom(cursor, element.count, leastRowBytes(element));
    const beginRow = () => starts.push(cursor.offset);
    const columns = readColumns(element, beginRow, (type) => fields[type].read(cursor));
    const count = starts.length;
    starts.push(cursor.offset);
    const path = reader.lazyList(element.name, 'Element', starts.view(), describeRow, true);
    return { count, path, columns };
  } catch (error) {
    throw underField(error, element.name);
  }
}

/** The rows of each element, by its name. */
export async function readPlyData(context: DecodeContext, header: PlyHeader) {
  const { encoding, elements, size } = header;
  const widest = elements.reduce((most, { count }) => Math.max(most, count), 0);
  checkBlockSize(Math.min(widest, context.file.size) * 16, 'the vertices');
  let readTable: (element: PlyElement) => PlyTable;
  if (encoding === 'ascii') {
    const scanner = new TextScanner(await context.text(), { freeForm: true });
    scanner.position = scanner.text.search(/^end_header/m);
    scanner.nextLine();
    readTable = (element) => readTextTable(context, scanner, element);
  } else {
    const reader = (await context.reader()).seek(size);
    const fields = encoding === 'binary_big_endian' ? BIG_ENDIAN_FIELDS : NUMBER_FIELDS;
    readTable = (element) => readBinaryTable(reader, fields, element);
  }
  return new Map(elements.map((element) => [element.name.toLowerCase(), readTable(element)]));
}
