import Papa from 'papaparse';
import type { Table } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
import type { DecodedText } from '../../../binary/text/text-decoding';
import type { TreeNode } from '../../../binary/tree/tree-node';
import { fieldPath } from '../../../binary/tree/tree-path';
import type { DecodeContext } from '../../format';
import { TextPlaces } from './text-places';

const MAX_COLUMNS = 16_384;

/** A row of cells, with its place in the text. */
export interface TextRow {
  cells: string[];
  start: number;
  end: number;
}

export interface Dialect {
  delimiter: string;
  /** Without it, a quotation mark is a character like any other. */
  hasQuotes: boolean;
}

/** The rows that hold anything, from `start` on. `onFault` hears of quotes that do not pair. */
export function splitRows(
  text: string,
  { delimiter, hasQuotes }: Dialect,
  start = 0,
  onFault?: (message: string, position: number) => void,
): TextRow[] {
  const rows: TextRow[] = [];
  let next = start;
  Papa.parse<string[]>(text.slice(start), {
    delimiter,
    // Files mix their line endings, so the carriage return is taken off each row below.
    newline: text.includes('\n') ? '\n' : '\r',
    fastMode: hasQuotes ? undefined : true,
    step({ data: cells, errors, meta }) {
      const row = { cells, start: next, end: start + meta.cursor };
      next = row.end;
      if (cells.length > MAX_COLUMNS) {
        throw new FormatError(`a row has more than ${MAX_COLUMNS} cells`, {}, 'too-large');
      }
      cells.push((cells.pop() ?? '').replace(/\r$/, ''));
      if (errors.length > 0) onFault?.(errors[0].message.toLowerCase(), row.start);
      if (cells.some((cell) => cell.trim() !== '')) rows.push(row);
    },
  });
  return rows;
}

/** Rows under headings, in the property tree and as a table of text. */
export class TextGrid {
  readonly headings: string[];
  readonly path: string;
  readonly places: TextPlaces;

  constructor(
    private readonly context: DecodeContext,
    private readonly source: DecodedText,
    private readonly dialect: Dialect,
    heading: TextRow,
    readonly rows: TextRow[],
  ) {
    this.places = new TextPlaces(source);
    const filled = ({ cells }: TextRow) => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    const width = rows.reduce((most, row) => Math.max(most, filled(row)), filled(heading));
    this.headings = Array.from(
      { length: width },
      (_, index) => heading.cells.at(index)?.trim() || `column ${index + 1}`,
    );
    context.tree.add(this.describe('headings', heading));
    const at = (index: number) => this.describe(String(index), rows[index]);
    const span = rows.length > 0 && this.places.span(rows[0].start, rows[rows.length - 1].end);
    this.path = context.tree.add({
      name: 'rows',
      type: `Row[${rows.length}]`,
      rows: { count: rows.length, at, ordered: true },
      ...span,
    });
  }

  lineOf(row: number): number {
    return this.places.lineAt(this.rows[row].start);
  }

  toTable(name: string): Table {
    const seen = new Map<string, number>();
    const columns = this.headings.map((heading) => {
      seen.set(heading, (seen.get(heading) ?? 0) + 1);
      return { name: heading, type: 'text', path: fieldPath('', heading, seen.get(heading)) };
    });
    return {
      name,
      columns,
      rowCount: this.rows.length,
      source: this.context.ref(this.path),
      row: (index) => columns.map((_, column) => this.rows[index].cells.at(column) ?? ''),
    };
  }

  private describe(name: string, { cells, start, end }: TextRow): TreeNode {
    const fields = () => {
      let at = start;
      return cells.slice(0, this.headings.length).map((value, index): TreeNode => {
        const isQuoted = this.dialect.hasQuotes && this.source.text[at] === '"';
        const length = isQuoted ? value.replaceAll('"', '""').length + 2 : value.length;
        const span = this.places.span(Math.min(at, end), Math.min(at + length, end));
        at += length + 1;
        return { name: this.headings[index], type: 'text', value, ...span };
      });
    };
    return { name, type: 'Row', meaning: cells[0], fields, ...this.places.span(start, end) };
  }
}
