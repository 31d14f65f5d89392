export const DECIMAL_COMMA_NOTE = 'numbers have decimal commas, which are read as points';

const WITH_COMMA = /^\s*[+-]?\d*,\d+(e[+-]?\d+)?\s*$/i;

/** Exporters that follow their locale write `1,5`. Any other word is returned as it is. */
export function withDecimalPoint(word: string): string {
  return word.includes(',') && WITH_COMMA.test(word) ? word.replace(',', '.') : word;
}
