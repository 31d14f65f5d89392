import { bytesAsText } from '#platform/native-text';
import type { FileKind, SearchHit } from '../../api/types';
import { cellRef, type Table } from '../../asset/model/table';
import type { DecodedText } from '../../binary/text/text-decoding';
import {
  childAt,
  childCount,
  fieldsOf,
  type Rows,
  type TreeNode,
} from '../../binary/tree/tree-node';
import { childPath } from '../../binary/tree/tree-path';
import type { Span } from '../../binary/tree/tree-spans';
import type { ByteSource } from '../../files/byte-source';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { isMedia } from '../catalogue/kinds';
import { lineCounter, wholeText, windowsOf } from '../catalogue/raw-content';
import { LightReading } from '../catalogue/read-lightly';
import { createFileTree } from '../create-file-tree';
import type { Pattern } from './pattern';

const MAX_HITS_IN_FILE = 500;
/** How much is shown before a match, and in all. */
const CONTEXT = 40;
const EXCERPT = 200;
/** Keeps the search of one enormous tree to about a second. */
const MAX_VISITS = 1_000_000;
/** The meaning of a number that stands for no name. */
const PLAIN_MEANING = /^(none|0x[\dA-F]+|[-.,\d ]*)$/;

function excerpt(text: string, index: number): string {
  const start = text.length > EXCERPT ? Math.max(0, index - CONTEXT) : 0;
  const part = text.slice(start, start + EXCERPT).trim();
  // A slice would keep the whole text in memory.
  return [start > 0 ? '…' : '', ...part, start + EXCERPT < text.length ? '…' : ''].join('');
}

/** The match with the characters on both sides that `belongs` accepts. */
function widened(text: string, match: RegExpExecArray, belongs: RegExp): string {
  let [start, end] = [match.index, match.index + match[0].length];
  while (start > 0 && match.index - start < EXCERPT && belongs.test(text[start - 1])) start--;
  while (end < text.length && end - match.index < EXCERPT && belongs.test(text[end])) end++;
  return excerpt(text.slice(start, end).replaceAll('\0', ''), match.index - start);
}

/** The hits in one file. */
class FileSearch {
  readonly hits: SearchHit[] = [];
  /** Set when the file has more hits than are listed. */
  isCut = false;
  /** The bytes of the fields that have been listed. */
  private readonly covered: Span[] = [];
  private visits = 0;

  constructor(
    private readonly file: string,
    private readonly pattern: Pattern,
  ) {}

  inText(source: DecodedText): void {
    const lineAt = lineCounter(source.text);
    for (const match of source.text.matchAll(this.pattern.inText)) {
      const line = lineAt(match.index);
      if (match[0] === '' || this.hits.at(-1)?.line === line) continue;
      const text = widened(source.text, match, /./);
      if (!this.add({ in: 'text', line, offset: source.byteOffset(match.index), text })) return;
    }
  }

  inTable(table: Table): void {
    const { name, columns, source } = table;
    for (let row = 0; row < table.rowCount && !this.isCut; row++) {
      table.row(row).forEach((cell, column) => {
        const text = this.matched(cell ?? undefined);
        if (text === undefined) return;
        const field = source && cellRef(source, row, columns[column]).path;
        this.add({ in: 'cell', field, table: name, row, column: columns[column].name, text });
      });
    }
  }

  /** Bulk numbers, such as vertices, are not searched. `skipped` are the rows of tables. */
  inFields(node: TreeNode, path: string, skipped: Set<string | undefined>, isPacked = false): void {
    if (node.rows?.bulk || skipped.has(path)) return;
    const count = childCount(node);
    if (node.rows && !this.rowsMayMatch(node.rows)) return;
    for (let index = 0; index < count && !this.isCut && this.visits++ < MAX_VISITS; index++) {
      const child = childAt(node, index);
      const { value, meaning, offset, length = 0 } = child;
      const isLeaf = !child.rows && !child.fields;
      const text = this.matched(value) ?? (isLeaf ? this.matched(meaning) : undefined);
      if (text !== undefined) {
        const field = childPath(node, path, index);
        this.add({ in: 'field', field, offset: isPacked ? undefined : offset, text });
        if (offset !== undefined && !isPacked) this.covered.push({ offset, length });
      }
      if (isLeaf) continue;
      this.inFields(child, childPath(node, path, index), skipped, isPacked || !!child.unpacked);
    }
  }

  async inBytes(source: ByteSource): Promise<void> {
    for await (const { bytes, origin, owns } of windowsOf(source)) {
      const characters = bytesAsText(bytes);
      for (const match of characters.matchAll(this.pattern.inBytes)) {
        const offset = origin + match.index;
        const isListed = (span: Span) =>
          offset >= span.offset && offset < span.offset + span.length;
        if (match[0] === '' || !owns(match.index) || this.covered.some(isListed)) continue;
        if (!this.add({ in: 'bytes', offset, text: widened(characters, match, /[ -~]/) })) return;
      }
    }
  }

  /** Rows of one size have one layout, so a few tell whether they hold anything but numbers. */
  private rowsMayMatch(rows: Rows): boolean {
    if (this.pattern.mayMatchNumber || !rows.stride || rows.count === 0) return true;
    const samples = new Set([0, rows.count >> 1, rows.count - 1]);
    return [...samples].some((index) => this.mayMatch(rows.at(index)));
  }

  private mayMatch(node: TreeNode): boolean {
    const { value, meaning = '', field, rows } = node;
    if (node.fault || field?.storage || typeof value === 'string') return true;
    if (rows) return this.rowsMayMatch(rows);
    if (node.fields) return fieldsOf(node).some((child) => this.mayMatch(child));
    if (typeof value !== 'number' && !Array.isArray(value)) return true;
    if (!field?.names) return !PLAIN_MEANING.test(meaning);
    return this.pattern.indexIn(Object.values(field.names.byValue).join(' | ')) >= 0;
  }

  private matched(value: TreeNode['value']): string | undefined {
    const text = value === undefined ? '' : String(value);
    const index = text === '' ? -1 : this.pattern.indexIn(text);
    return index < 0 ? undefined : excerpt(text, index);
  }

  private add(hit: Omit<SearchHit, 'file'>): boolean {
    this.isCut = this.hits.length === MAX_HITS_IN_FILE;
    if (!this.isCut) this.hits.push({ file: this.file, ...hit });
    return !this.isCut;
  }
}

/** A model's fields are its own, and finding its companions is most of what opening it costs. */
async function decodedForFields(reading: LightReading): Promise<LightReading> {
  let decoded = reading;
  if (reading.kind === 'model' || reading.kind === 'map') {
    const alone = createFileTree();
    const { gamePath: path, size } = reading.file;
    const [file] = alone.add([{ path, size, open: () => Promise.resolve(reading.source) }]);
    decoded = await LightReading.of(alone, file);
  }
  await decoded.decode();
  return decoded;
}

/** Searches a file's text; or else its cells and fields, and the bytes that those leave. */
export async function searchFile(
  files: FileTree,
  file: FileEntry,
  pattern: Pattern,
  isWanted: (kind: FileKind) => boolean,
): Promise<{ hits: SearchHit[]; isCut: boolean }> {
  const search = new FileSearch(file.path, pattern);
  const reading = await LightReading.of(files, file);
  if ((await reading.enter()) || isMedia(reading.kind)) return search;
  const text = await wholeText(reading.source);
  if (!isWanted(text && reading.kind === 'other' ? 'text' : reading.kind)) return search;
  if (text) {
    search.inText(text);
    return search;
  }
  const { content, tree } = await decodedForFields(reading);
  const tables = content.model ? [] : (content.tables ?? []);
  for (const table of tables) search.inTable(table);
  const hasCellHits = search.hits.length > 0;
  if (tree) search.inFields(tree, '', new Set(tables.map(({ source }) => source?.path)));
  // Cells do not tell their bytes, so each would be listed again.
  if (!hasCellHits) await search.inBytes(reading.source);
  return search;
}
