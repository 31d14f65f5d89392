import { describe, expect, it } from 'vitest';
import { fieldOf, open } from '../../../../fixtures/open';

const textOf = (text, { offset, length }) =>
  Buffer.from(text)
    .subarray(offset, offset + length)
    .toString();

describe('JSON and XML documents', () => {
  it('gives a JSON member its bytes, past escapes, comments and wide characters', async () => {
    const text = '{"é": "\\"]", // why\n "list": [{"a": 1}, {"b c": [1, 2e1]},]}';
    const field = fieldOf(await open({ 'a.json': text }), 'list[1]["b c"]');
    expect(field.value).toEqual([1, 20]);
    expect(textOf(text, field)).toBe('"b c": [1, 2e1]');
  });

  it('gives an XML attribute its bytes', async () => {
    const text = '\n<?xml version="1.0"?><a><b>é😀</b><b x="1" y="&lt;"/></a>';
    const field = fieldOf(await open({ 'a.xml': text }), 'a.b#2["@y"]');
    expect(field.value).toBe('<');
    expect(textOf(text, field)).toBe('y="&lt;"');
  });

  it.each([
    ['a.json', '{\n"a": 1,\n"b": oops}'],
    ['a.xml', '<a>\n<b>\n</a>'],
  ])('names the line of a fault in %s, and still shows the text', async (name, text) => {
    const { asset } = await open({ [name]: text });
    expect(asset.diagnostics).toMatchObject([{ code: 'damaged', line: 3 }]);
    expect(asset.text).toEqual({ encoding: 'utf-8' });
  });

  it.each([
    ['a.json', '['.repeat(1e5) + ']'.repeat(1e5)],
    ['a.xml', '<a>'.repeat(1e5) + '</a>'.repeat(1e5)],
  ])('refuses endless nesting in %s', async (name, text) => {
    expect((await open({ [name]: text })).asset.diagnostics[0].message).toContain('nest more than');
  });
});
