import { FormatError, type FaultCode } from '../../binary/format-error';
import { offsetOf } from '../../binary/struct/annotations';
import { startsWith, type ByteCursor } from '../../binary/struct/byte-cursor';
import { struct } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import { NUMBER_FIELDS, viewNumbers, type NumberType } from '../../binary/struct/number-arrays';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32 } from '../../binary/struct/scalars';
import { KNOWN_TAGS } from './layout/chunk-types';
import type { Description, Layout, Members, MemberValue } from './layout/description';
import { IndexEntry, reference, tag, tagName, type ChunkReference } from './layout/fields';

const [Header, BetaHeader] = [false, true].map((isBeta) =>
  struct('Header', {
    magic: tag,
    indexOffset: offsetOf(u32),
    chunkCount: u32,
    model: reference({ version: 0, isBeta }),
  }),
);

/** A record that is known to lie within the file. Its members are read on demand. */
export class StoredRecord<M extends Members> {
  constructor(
    private readonly cursor: ByteCursor,
    private readonly layout: Layout,
    readonly offset: number,
    private readonly listPath: string,
    readonly index: number,
  ) {}

  get version(): number {
    return this.layout.version;
  }

  get path(): string {
    return this.index < 0 ? this.listPath : `${this.listPath}[${this.index}]`;
  }

  get<K extends keyof M & string>(name: K): MemberValue<M[K]> {
    const slot = this.layout.slots.get(name);
    if (slot) this.cursor.offset = this.offset + slot.offset;
    return slot?.field.read(this.cursor) as MemberValue<M[K]>;
  }

  /** A member that is itself a record. */
  inner<N extends Members>(name: keyof M & string, layout: Layout): StoredRecord<N> {
    const offset = this.offset + (this.layout.slots.get(name)?.offset ?? 0);
    return new StoredRecord(this.cursor, layout, offset, `${this.path}.${name}`, -1);
  }
}

export type RecordOf<D extends Description> = StoredRecord<D['members']>;

/** The header and the index of an M3 file, through which every reference is followed. */
export class Container {
  readonly cursor: ByteCursor;
  readonly isBeta: boolean;
  readonly modelReference: ChunkReference;
  readonly chunkCount: number;
  /** How many entries the end of the file has cut off the index. */
  readonly lostChunks: number;
  /** The chunks that have a name at the top of the tree, by entry. */
  readonly names = new Map<number, string>();
  private readonly index: ValueOf<typeof IndexEntry>[];

  constructor(reader: RecordReader) {
    this.cursor = reader.cursor.fork();
    this.isBeta = startsWith(this.cursor.bytes, '33DM');
    const header = reader.read('header', this.isBeta ? BetaHeader : Header);
    this.modelReference = header.model;
    if (header.indexOffset > this.cursor.end) {
      const message =
        `the chunk index should begin at ${header.indexOffset}, but the file ends at ` +
        `${this.cursor.end}: it is cut short, and no chunk can be found without the index`;
      throw reader.fault('header.indexOffset', message);
    }
    // The end of a file is the end of its index, so a cut there loses only the last chunks.
    const fitting = Math.floor((this.cursor.end - header.indexOffset) / IndexEntry.size);
    this.chunkCount = Math.min(header.chunkCount, fitting);
    this.lostChunks = header.chunkCount - this.chunkCount;
    const index = reader
      .seek(header.indexOffset)
      .stored('index', IndexEntry, this.chunkCount, true);
    this.index = Array.from({ length: index.count }, (_, entry) => index.at(entry));
  }

  tagOf(entry: number): string {
    const code = this.entryAt(entry).name;
    return KNOWN_TAGS.get(code) ?? tagName(code);
  }

  offsetOf(entry: number): number {
    return this.entryAt(entry).offset;
  }

  countOf(entry: number): number {
    return this.entryAt(entry).count;
  }

  versionOf(entry: number): number {
    return this.entryAt(entry).version;
  }

  pathOf(entry: number): string {
    return this.names.get(entry) ?? `chunks[${entry}]`;
  }

  /** The offset of the referenced elements, once they are known to fit in the file. */
  locate({ count, entry }: ChunkReference, elementSize: number): number {
    if (count === 0) return 0;
    const offset = this.offsetOf(entry);
    if (offset + count * elementSize <= this.cursor.end) return offset;
    const elements = `${count} ${this.tagOf(entry)} elements of ${elementSize} bytes`;
    throw this.fault(entry, `${elements} at ${offset} run past the end of the file`);
  }

  bytes(from: ChunkReference, elementSize: number): Uint8Array {
    const offset = this.locate(from, elementSize);
    return this.cursor.bytes.subarray(offset, offset + from.count * elementSize);
  }

  numbers<K extends NumberType>(from: ChunkReference, type: K, components = 1) {
    return viewNumbers(type, this.bytes(from, NUMBER_FIELDS[type].size * components));
  }

  /** One of the referenced records, if there are that many. */
  record<M extends Members>(from: ChunkReference | undefined, type: Description<M>, index = 0) {
    if (!from || index >= from.count) return undefined;
    const layout = this.layoutOf(from.entry, type);
    const offset = this.locate(from, layout.field.size) + index * layout.field.size;
    return new StoredRecord<M>(this.cursor, layout, offset, this.pathOf(from.entry), index);
  }

  records<M extends Members>(from: ChunkReference | undefined, type: Description<M>) {
    const records: StoredRecord<M>[] = [];
    if (!from?.count) return records;
    const layout = this.layoutOf(from.entry, type);
    const { size } = layout.field;
    const start = this.locate(from, size);
    const path = this.pathOf(from.entry);
    for (let index = 0; index < from.count; index++) {
      records.push(new StoredRecord<M>(this.cursor, layout, start + index * size, path, index));
    }
    return records;
  }

  private layoutOf(entry: number, type: Description): Layout {
    if (this.tagOf(entry) !== type.tag) {
      const found = JSON.stringify(this.tagOf(entry));
      throw this.fault(entry, `expected a ${type.tag} chunk, found ${found}`);
    }
    const version = this.versionOf(entry);
    if (!type.versions.includes(version)) {
      const message = `expected ${type.tag} version ${type.versions.join(', ')}, found ${version}`;
      throw this.fault(entry, message, 'unsupported');
    }
    return type.layout({ version, isBeta: this.isBeta });
  }

  private entryAt(entry: number) {
    if (entry >= this.chunkCount) {
      const message = `a reference leads to chunk ${entry}, but the index has ${this.chunkCount}`;
      throw new FormatError(message, { field: 'header.chunkCount' });
    }
    return this.index[entry];
  }

  private fault(entry: number, message: string, code?: FaultCode): FormatError {
    return new FormatError(message, { field: `index[${entry}]` }, code);
  }
}
