import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { utf8 } from '../../../fixtures/byte-writer';
import { assertProperty } from '../../../fixtures/properties';
import { decodeText } from './text-decoding';
import { TextScanner } from './text-scanner';

const SYNTAX = { punctuation: '{}', lineComments: ['//'], freeForm: true };
const scan = (bytes) => new TextScanner(decodeText(bytes), SYNTAX);

function tokensOf(bytes) {
  const scanner = scan(bytes);
  const tokens = [];
  while (scanner.hasToken()) tokens.push(scanner.token());
  return tokens;
}

describe('the text scanner', () => {
  const numbers = '0 -7 +3 1. .5 -0.000001 999999999.999999 4294967297 0.1234567891 1e-3 12.75';

  it.each(numbers.split(' '))('reads %s exactly, wherever it ends', (written) => {
    for (const ending of ['', ' ', '}', '// note']) {
      expect(scan(utf8(written + ending)).number()).toBe(Number(written));
    }
  });

  it.each(['-', '.', '1.2.3', '12abc'])('refuses %s as a number', (written) => {
    expect(() => scan(utf8(written)).number()).toThrow('expected a number');
  });

  it('finds the same tokens in every encoding', () => {
    // The low bytes of the last two letters are those of a brace and a quote.
    const text = 'né{"a b" ""}ŻĢ// gone\n"open';
    const tokens = ['né', '{', 'a b', '', '}', 'ŻĢ', 'open'];
    expect(tokensOf(utf8(text))).toEqual(tokens);
    expect(tokensOf(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toEqual(tokens);
    expect(tokensOf(Buffer.from('né{', 'latin1'))).toEqual(['né', '{']);
  });
});

const scannerOver = (text, syntax) =>
  new TextScanner(decodeText(new TextEncoder().encode(text)), syntax);

it('reads any number as JavaScript does', () => {
  const fixed = fc.tuple(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.nat(18));
  const spelling = fc.oneof(
    fc.double().map(String),
    fixed.map(([value, places]) => value.toFixed(places)),
  );
  assertProperty(
    fc.property(
      spelling,
      (text) => void expect(scannerOver(`${text} 1`).number()).toBe(Number(text)),
    ),
  );
});

it('finds the same words between any blanks and comments', () => {
  const word = fc.string({ unit: fc.constantFrom('a', '1', '_', 'é', '日'), minLength: 1 });
  const gap = fc.constantFrom(' ', '\t', '\r\n', '\r', '// x\n', '/* x\n */');
  assertProperty(
    fc.property(fc.array(fc.tuple(word, gap)), (pairs) => {
      const syntax = { lineComments: ['//'], blockComments: true, freeForm: true };
      const scanner = scannerOver(pairs.flat().join(''), syntax);
      for (const [expected] of pairs) expect(scanner.token()).toBe(expected);
      expect(scanner.token()).toBeUndefined();
    }),
  );
});
