import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assertProperty } from '../../../fixtures/properties';
import { tokenize } from './syntax';

const coloured = (line) =>
  tokenize(line).flatMap(({ kind, text }) => (kind ? `${kind} ${text}` : []));

it.each([
  [
    'f 1/2/3 -0.5e3 // last',
    ['keyword f', 'number 1', 'number 2', 'number 3', 'number -0.5e3', 'comment // last'],
  ],
  ['map models/2/skin_1.tga', ['keyword map']],
  ['"uri": "http://a/b"', ['keyword "uri"', 'string "http://a/b"']],
  ['<a b="1"/>', ['keyword <a', 'string "1"', 'keyword />']],
  ['[mesh]', ['keyword [mesh]']],
])('colours %s', (line, expected) => {
  expect(coloured(line)).toEqual(expected);
});

it('loses no character', () => {
  assertProperty(
    fc.property(fc.string(), (line) => {
      expect(
        tokenize(line)
          .map(({ text }) => text)
          .join(''),
      ).toBe(line);
    }),
  );
});
