import { expect, it } from 'vitest';
import { parseTabSeparated } from './tab-separated';

it.each([
  ['a', [['a']]],
  [
    'a\t\r\n\tb\r\n',
    [
      ['a', ''],
      ['', 'b'],
    ],
  ],
  ['"two\nlines"\t"say ""hi"""', [['two\nlines', 'say "hi"']]],
  ['5" nail\t"open', [['5" nail', '"open']]],
  ["'=1+1\t'tis", [['=1+1', "'tis"]]],
])('reads %j as pasted cells', (text, rows) => {
  expect(parseTabSeparated(text)).toEqual(rows);
});
