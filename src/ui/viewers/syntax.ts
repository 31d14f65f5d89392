export interface Token {
  kind?: 'comment' | 'string' | 'number' | 'keyword';
  text: string;
}

/** Game text formats are many and alike, so one grammar colours them all, a line at a time. */
const RULES = {
  comment: /(?<![^\s;{}])\/\/.*|\/\*.*?(?:\*\/|$)|<!--.*?(?:-->|$)|(?<=^\s*)[#;].*/,
  // A tag, a section, a key, or the word that a line begins with.
  keyword:
    /<\/?[\w:?.-]+|\/?>|(?<=^\s*)\[[a-z_][^\]]*\]|"[^"]*"(?=\s*:)|(?<=^\s*)[*$]?[a-z_]\w*(?=[\s:=({]|$)/,
  string: /"(?:\\"|[^"])*"/,
  number:
    /(?<![\w.\\-])(?<![a-z_]\/)[-+]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?![\w.])/,
};

const KINDS = Object.keys(RULES) as (keyof typeof RULES)[];
const GRAMMAR = new RegExp(KINDS.map((kind) => `(${RULES[kind].source})`).join('|'), 'gi');

/** The texts of the tokens add up to the line. */
export function tokenize(line: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const match of line.matchAll(GRAMMAR)) {
    const kind = KINDS.find((_, index) => match[index + 1] !== undefined);
    tokens.push({ text: line.slice(end, match.index) }, { kind, text: match[0] });
    end = match.index + match[0].length;
  }
  return [...tokens, { text: line.slice(end) }].filter(({ text }) => text !== '');
}
