import { FormatError } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { fieldsOf } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import type { RedBuffer, RedDocument, Resource } from '../property';
import { APPENDICES, REST_READINGS } from './appendices';
import { describeBuffer, readBuffers } from './buffers';
import { orFault, showRest, showStruct, spanning, type Shown } from './common-values';
import { ObjectList } from './object-list';
import { readTables, type Tables } from './tables';
import { TreeProperty, type RedNode } from './tree-property';
import { ValueReader, type ValueLinks } from './values';

/** Classes that store something other than properties. Their bytes are no fault. */
const OWN_ENCODINGS = new Set(['AreaShapeOutline', 'worldCompiledEffectInfo']);

class Cr2wFile implements ValueLinks {
  readonly names: readonly string[];
  readonly objects: ObjectList;
  private readonly values: ValueReader;
  private readonly embedded: Map<number, number>;
  private readonly budget: Budget;

  constructor(
    private readonly context: DecodeContext,
    private readonly reader: RecordReader,
    private readonly tables: Tables,
    private readonly buffers: (RedBuffer | FormatError)[],
  ) {
    const { end } = reader.cursor;
    const records = tables.objects.map(({ className, offset, size, crc }) => ({
      crc,
      type: className,
      start: Math.min(end, tables.origin + offset),
      end: Math.min(end, tables.origin + offset + size),
    }));
    this.names = tables.names;
    this.values = new ValueReader(this);
    this.embedded = new Map(tables.embedded.map((file) => [file.import - 1, file.object]));
    this.budget = new Budget('object data', reader.cursor.bytes.length * 2);
    this.objects = new ObjectList(context, reader.tree, records, (index) =>
      this.parseObject(index, records[index]),
    );
  }

  object(index: number): Shown {
    return this.objects.handle(index);
  }

  import(index: number): Shown {
    if (index < 0) return { meaning: 'null' };
    if (!(index in this.tables.imports)) {
      return { fault: true, meaning: `import ${index} does not exist` };
    }
    const { name } = this.tables.imports[index];
    const object = this.embedded.get(index);
    const link = object === undefined ? { file: name } : this.object(object).link;
    return { value: name, link, resource: () => this.resourceAt(index) };
  }

  buffer(index: number): Shown {
    if (index < 0) return { meaning: 'empty' };
    const found = this.buffers.at(index) ?? new FormatError(`buffer ${index} does not exist`);
    if (found instanceof FormatError) {
      const buffer = () => {
        throw found;
      };
      return { value: index, meaning: found.message, fault: true, buffer };
    }
    const { meaning } = found.tree.node;
    return { value: index, meaning, link: { path: found.tree.path }, buffer: () => found };
  }

  inlineBuffer(bytes: Uint8Array, offset: number): Shown {
    let described: RedBuffer | undefined;
    const stored = { offset, length: bytes.length };
    const buffer = () =>
      (described ??= describeBuffer(this.context, this.reader.tree, bytes, stored));
    return bytes.length > 0 ? { buffer } : {};
  }

  onFault(name: string, offset: number, error: FormatError): void {
    const message = `${name} could not be read: ${error.message}`;
    this.context.report('warning', 'unreadable-property', message, { offset });
  }

  imports(): Resource[] {
    const table = this.reader.pathOf('tables');
    return this.tables.imports.map((_, index) => ({
      ...this.resourceAt(index),
      at: new TreeProperty(this.context, undefined, `${table}.imports[${index}]`),
    }));
  }

  private resourceAt(index: number): Omit<Resource, 'at'> {
    const object = this.embedded.get(index);
    const embedded = object === undefined ? undefined : this.objects.at(object);
    return { name: this.tables.imports[index].name, embedded };
  }

  private parseObject(index: number, record: { type: string; start: number; end: number }) {
    const { type, start, end } = record;
    const cursor = new ByteCursor(this.reader.cursor.fork(start).take(end - start), start);
    const fields: RedNode[] = [];
    const read = () => {
      this.budget.spend(end - start);
      if (start < this.tables.tablesEnd) throw new FormatError('the tables overwrite its start');
      if (OWN_ENCODINGS.has(type)) return {};
      this.values.properties(cursor, fields);
      if (cursor.remaining > 0) APPENDICES.get(type)?.(cursor, fields, this.values);
      return {};
    };
    const outcome = orFault(read, (error) =>
      this.onFault(`object ${index}, ${type},`, start, error),
    );
    if (cursor.remaining > 0) {
      orFault(() => {
        if (!outcome.fault) REST_READINGS.get(type)?.(cursor.fork(), fields, this.values);
        return {};
      });
      fields.push(spanning('(rest)', 'bytes', cursor, () => showRest(cursor)));
    }
    const shown = { ...showStruct(type, fields), ...outcome };
    return { name: String(index), type, offset: start, length: end - start, ...shown };
  }
}

/** Reads the CR2W file that begins at the reader's position. */
export async function readCr2w(context: DecodeContext, reader: RecordReader): Promise<RedDocument> {
  const tables = readTables(reader);
  if (tables.objects.length === 0) throw reader.fault('tables.objects', 'expected a root object');
  const buffers = await readBuffers(context, reader, tables);
  const file = new Cr2wFile(context, reader, tables, buffers);

  const root = file.objects.node(0);
  if (root.fault && fieldsOf(root).every(({ name }) => name === '(rest)')) {
    throw reader.fault('objects[0]', `the root object cannot be read: ${root.meaning}`);
  }
  if (context.isOpened) {
    // Objects are parsed on demand, but the opened file's problems must all be listed.
    file.objects.all();
    for (const buffer of buffers) {
      if (!(buffer instanceof FormatError)) buffer.objects?.();
      else context.report('warning', buffer.code, buffer.message, buffer.site);
    }
  }
  return { version: String(tables.version), root: file.objects.at(0), imports: file.imports() };
}
