/** A quoted or a bare cell, and what ends it. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/y;
/** Copying puts an apostrophe before text that a spreadsheet would run as a formula. */
const GUARDED_FORMULA = /^'(?=\s*[=+\-@])/;

/** The rows of cells that a spreadsheet, or the grid itself, puts on the clipboard. */
export function parseTabSeparated(text: string): string[][] {
  const rows: string[][] = [[]];
  CELL.lastIndex = 0;
  for (let match = CELL.exec(text); match; match = CELL.exec(text)) {
    const [, quoted, bare = '', end] = match as (string | undefined)[];
    rows[rows.length - 1].push(
      (quoted?.replaceAll('""', '"') ?? bare).replace(GUARDED_FORMULA, ''),
    );
    if (end === '\t') continue;
    if (CELL.lastIndex === text.length) break;
    rows.push([]);
  }
  return rows;
}
