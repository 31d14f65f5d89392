import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { utf8 } from '../../fixtures/byte-writer';
import { BLUE, GREEN, RED, writeTga } from '../../fixtures/images';
import { open, pixelsOf } from '../../fixtures/open';
import { runBatch } from './batch';
import { tableToText } from './delimited';
import { imageToPng } from './png';
import { OutputNames, safePath } from './safe-names';
import { ZipSink } from './zip-sink';

const tableOf = (...cells) => ({
  name: 't',
  columns: cells.map((_, i) => ({ name: `c${i}`, type: '' })),
  rowCount: 1,
  row: () => cells,
});

test('cells that a spreadsheet would run stay text, and numbers stay numbers', () => {
  const table = tableOf('=1+1', '@x', ' +2', '-a', '-5', -5, null);
  expect(tableToText(table, 'csv').split('\r\n')[1]).toBe("'=1+1,'@x,' +2,'-a,-5,-5,");
});

test('separators, quotes and line breaks are quoted, and only Unicode gets a mark', () => {
  const table = tableOf('a,b', 'a\tb', 'say "x"\n');
  expect(tableToText(table, 'csv')).toBe('c0,c1,c2\r\n"a,b",a\tb,"say ""x""\n"\r\n');
  expect(tableToText(table, 'tsv')).toBe('c0\tc1\tc2\r\na,b\t"a\tb"\t"say ""x""\n"\r\n');
  expect(tableToText(tableOf('剑'), 'csv')).toBe('\uFEFFc0\r\n剑\r\n');
});

test('a PNG has the texels of its source, top row first', async () => {
  const rows = [
    [RED, GREEN],
    [BLUE, [1, 2, 3, 4]],
  ];
  const { image } = (await open({ 'a.tga': writeTga(rows) })).content;
  expect(await pixelsOf(await open({ 'a.png': await imageToPng(image) }))).toEqual(rows.flat(2));
});

test('names cannot leave their folder, name a device, or replace one another', () => {
  expect(['../a', 'C:\\b', '/x/nul.txt', 'a?. '].map(safePath)).toEqual([
    '._/a',
    'C_/b',
    'x/_nul.txt',
    'a_._',
  ]);
  const names = new OutputNames();
  expect(['a.glb', 'A.glb', 'a.glb'].map((name) => names.claim(name))).toEqual([
    'a.glb',
    'A (2).glb',
    'a (3).glb',
  ]);
});

test('a file that fails half-way is left out, and a full ZIP is followed by another', async () => {
  const zips = [];
  const sink = new ZipSink((zip) => zips.push(zip), { entries: 2, bytes: 1000 });
  function* chunksOf(name) {
    yield utf8(name);
    if (name === 'b') throw new Error('cut');
    yield utf8('!');
  }
  const items = [...'abcd'].map((name) => ({ name }));
  const result = await runBatch(
    items,
    async ({ name }) => [{ name, chunks: chunksOf(name) }],
    sink,
  );
  sink.finish();
  expect(result).toMatchObject({ written: 3, failures: [{ name: 'b', message: 'cut' }] });
  const unzip = async (zip) => unzipSync(new Uint8Array(await zip.arrayBuffer()));
  expect(await Promise.all(zips.map(unzip))).toEqual([
    { a: utf8('a!'), c: utf8('c!') },
    { d: utf8('d!') },
  ]);
});
