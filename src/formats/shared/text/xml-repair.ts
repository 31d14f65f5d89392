// Exporters often write XML without escaping it. Each repair keeps the text's length, so that
// positions in the repaired text are positions in the file.

/** Noncharacters stand in for a bare `&` and `<` while the text is parsed. */
const AMPERSAND = '\ufdd0';
const LESS_THAN = '\ufdd1';

const ATTRIBUTE = /\s+([^\s=<>/"']+)\s*=\s*("[^"]*"|'[^']*')/g;
const REFERENCE = /&(?:[a-z_][\w.-]*;|#(\d+|x[\da-f]+);)?/gi;
const PIECE = new RegExp(
  [
    /<!--[^]*?(?:-->|$)/,
    /<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<![A-Z]/,
    /<\/?[^\s<>/=\d][^\s<>/]*(?:\s+[^\s=<>/"']+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*\/?>/,
    /<|[^<]+/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const blanks = (text: string) => ' '.repeat(text.length);

function isAllowed(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code > 0xffff && code < 0x110000);
}

function repairText(text: string): string {
  return text.replaceAll('<', LESS_THAN).replace(REFERENCE, (whole, code?: string) => {
    if (whole === '&') return AMPERSAND;
    return code === undefined || isAllowed(Number(`0${code}`)) ? whole : blanks(whole);
  });
}

/** Of a repeated attribute, the first counts. */
function repairTag(tag: string): string {
  const seen = new Set<string>();
  return tag.replace(ATTRIBUTE, (whole, name: string) => {
    if (seen.has(name)) return blanks(whole);
    seen.add(name);
    return repairText(whole);
  });
}

export function repairXml(text: string): string {
  return text.replace(PIECE, (piece) => {
    // A declaration is allowed only at the very start, but people put comments above it.
    if (/^<(!--|\?xml\s)/i.test(piece)) return blanks(piece);
    if (/^<[!?]/.test(piece)) return piece;
    return piece.length > 1 && piece.startsWith('<') ? repairTag(piece) : repairText(piece);
  });
}

/** Puts the characters that `repairXml` replaced back into a value. */
export function restoreBareMarks(value: string): string {
  return value.replaceAll(AMPERSAND, '&').replaceAll(LESS_THAN, '<');
}
