import type { Cell, Table } from '../asset/model/table';

const SEPARATORS = { csv: ',', tsv: '\t' };
const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;
const PLAIN_NUMBER = /^-\d+(\.\d+)?$/;

function cellText(cell: Cell, separator: string): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  // A spreadsheet runs such a cell as a formula, unless an apostrophe comes first.
  const text = FORMULA_START.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
  // Where the decimal mark is a comma, spreadsheets split at semicolons.
  const needsQuotes = text.includes(separator) || /["\r\n;]/.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

export function delimitedLine(cells: Cell[], separator: string): string {
  return cells.map((cell) => cellText(cell, separator)).join(separator);
}

/** The column names and all rows, quoted as in RFC 4180. */
export function tableToText(table: Table, format: keyof typeof SEPARATORS): string {
  const separator = SEPARATORS[format];
  const line = (cells: Cell[]) => `${delimitedLine(cells, separator)}\r\n`;
  const lines = [line(table.columns.map(({ name }) => name))];
  for (let row = 0; row < table.rowCount; row++) lines.push(line(table.row(row)));
  const text = lines.join('');
  // Excel reads UTF-8 only behind a byte order mark.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
