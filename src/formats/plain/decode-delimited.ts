import { extensionOf, stemOf } from '../../files/paths';
import type { Decoder } from '../format';
import { splitRows, TextGrid, type TextRow } from '../shared/text/delimited';
import { TextPlaces } from '../shared/text/text-places';

/** Excel's own way to name the delimiter. */
const STATED_DELIMITER = /^"?sep=([^\r\n"])"?[^\r\n]*(\r\n?|\n)/i;
const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 16_384;
/** A longer file would take many times its size as cells, and is shown as text. */
const MAX_TABLE_LENGTH = 64 * 2 ** 20;
const MAX_TITLE_ROWS = 5;

/** How many rows have the commonest number of cells, of those that have several. */
function regularRows(rows: TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  counts.delete(1);
  return Math.max(0, ...counts.values());
}

/** The delimiter that splits most rows alike. The one that the name suggests wins a tie. */
function guessDelimiter(text: string, usual: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scores = [usual, ...DELIMITERS].map((delimiter) => {
    const rows = splitRows(sample, { delimiter, hasQuotes: true });
    const score = regularRows(rows);
    // A table of one column may have a delimiter in the odd cell.
    return { delimiter, score: score * 2 > rows.length ? score : 0 };
  });
  return scores.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}

/** A title is a cell alone on its row, above a row that fills three columns or all of them. */
function countTitleRows(rows: TextRow[]): number {
  const filled = rows
    .slice(0, MAX_TITLE_ROWS + 2)
    .map(({ cells }) => cells.filter((cell) => cell.trim() !== '').length);
  const first = filled.findIndex((count) => count > 1);
  const isHeading = first > 0 && filled[first] >= Math.min(3, rows[first].cells.length);
  return isHeading && first + 1 < rows.length ? first : 0;
}

export const decodeDelimited: Decoder = async (context) => {
  const source = await context.text();
  const { text } = source;
  if (text.length > MAX_TABLE_LENGTH) return { text: source };
  const { path } = context.file;
  const stated = STATED_DELIMITER.exec(text);
  const delimiter = stated?.[1] ?? guessDelimiter(text, extensionOf(path) === 'tsv' ? '\t' : ',');
  const start = stated?.[0].length ?? 0;

  let fault: { message: string; position: number } | undefined;
  const dialect = { delimiter, hasQuotes: true };
  let rows = splitRows(text, dialect, start, (message, position) => {
    fault ??= { message, position };
  });
  if (fault) {
    const places = new TextPlaces(source);
    const { offset } = places.span(fault.position, fault.position);
    const message = `quotation marks do not pair (${fault.message}), so all are read as text`;
    context.report('info', 'tolerated', message, { offset, line: places.lineAt(fault.position) });
    dialect.hasQuotes = false;
    rows = splitRows(text, dialect, start);
  }
  if (rows.length === 0) return { text: source };

  const titles = rows.splice(0, countTitleRows(rows));
  const places = titles.length > 0 ? new TextPlaces(source) : undefined;
  for (const { cells, start, end } of titles) {
    const value = cells.join('').trim();
    context.tree.add({ name: 'title', type: 'text', value, ...places?.span(start, end) });
  }
  const grid = new TextGrid(context, source, dialect, rows[0], rows.slice(1));
  return { text: source, tables: [grid.toTable(stemOf(path))] };
};
