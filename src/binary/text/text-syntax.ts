export interface Syntax {
  /** Openers of comments that run to the end of the line, such as `#` or `//`. */
  lineComments?: string[];
  /** Whether C's block comments are allowed. */
  blockComments?: boolean;
  /** Characters that are tokens by themselves, such as `{}()`. */
  punctuation?: string;
  /** Whether tokens are sought across line ends. Otherwise `nextLine` moves on. */
  freeForm?: boolean;
}

/** Bit flags for a character's role in a syntax. A character of a word has none. */
export const IN_WORD = 0;
export const ENDS_WORD = 1;
export const MAY_OPEN_COMMENT = 2;

const SPACE = 32;
const rolesBySyntax = new WeakMap<Syntax, Uint8Array>();

/** The role of each character's code. */
export function characterRoles(syntax: Syntax): Uint8Array {
  const known = rolesBySyntax.get(syntax);
  if (known) return known;
  const { punctuation = '', lineComments = [], blockComments } = syntax;
  const roles = new Uint8Array(256).fill(ENDS_WORD, 0, SPACE + 1);
  for (const opener of blockComments ? [...lineComments, '/*'] : lineComments) {
    roles[opener.charCodeAt(0)] |= MAY_OPEN_COMMENT;
  }
  for (const mark of punctuation) roles[mark.charCodeAt(0)] |= ENDS_WORD;
  rolesBySyntax.set(syntax, roles);
  return roles;
}
