import { expect, test } from 'vitest';
import { HEAD_BYTES, writePackage } from '../../../../fixtures/angelica-package';
import { patched } from '../../../../fixtures/byte-writer';
import { codesWhenCut, fieldOf, open, treeOf } from '../../../../fixtures/open';
import { availableLength, memorySource, readAll } from '../../../files/byte-source';

const LONG = 'deflated '.repeat(20);
const entries = [
  ['models\\a.txt', 'stored'],
  ['models\\b.txt', LONG],
];
const stored = (path, bytes) => ({
  path,
  size: bytes.length,
  open: async () => memorySource(bytes),
});

async function textAt(files, path) {
  return new TextDecoder().decode(await readAll(await (await files.get(path)).open()));
}

test.each([false, true])('stored and deflated entries are read (64-bit: %s)', async (wide) => {
  const files = treeOf({ 'm.pck': writePackage({ entries, wide }) });
  expect(await textAt(files, 'm.pck/models/a.txt')).toBe('stored');
  expect(await textAt(files, 'm.pck/models/b.txt')).toBe(LONG);
});

test('a GBK trail byte that looks like a backslash does not split a name', async () => {
  const name = Uint8Array.of(0x81, 0x5c, 0x5c, 0x61);
  const opened = await open({ nameless: writePackage({ entries: [[name, 'x']] }) });
  expect(opened.content.archive.entries[0].path).toBe('乗/a');
  expect(fieldOf(opened, 'entries[0].data.record.size').value).toBe(1);
});

test.each([
  [false, 3 * 2 ** 30],
  [true, 5 * 2 ** 30],
])('offsets beyond 2 GB are followed (64-bit: %s)', async (wide, gap) => {
  const bytes = writePackage({ entries, wide, gap });
  const size = HEAD_BYTES + gap;
  const read = async (offset, length) => {
    const piece = new Uint8Array(availableLength(size, offset, length));
    piece.set(bytes.subarray(offset, HEAD_BYTES).subarray(0, piece.length));
    return piece;
  };
  const files = treeOf({ 'm.pkx': bytes.subarray(HEAD_BYTES) });
  files.add([{ path: 'm.pck', size, open: async () => ({ size, read }) }]);
  expect(await textAt(files, 'm.pck/models/b.txt')).toBe(LONG);
});

test('a missing part is asked for by name, and a later drop mends the archive', async () => {
  const bytes = writePackage({ entries });
  const drop = { 'm.pck': bytes.subarray(0, 25), 'm.PKX': bytes.subarray(25, 90) };
  expect((await open(drop)).asset.failure.message).toContain('"m.pkx1"');

  const files = treeOf(drop);
  await files.indexArchives();
  files.add([stored('m.pkx1', bytes.subarray(90))]);
  await files.indexArchives();
  expect(files.named('b.txt')).toHaveLength(1);
  expect(await textAt(files, 'm.pck/models/b.txt')).toBe(LONG);
});

test("a game's keys follow from its guards", async () => {
  const keys = [0xfdfdfeee + 0x072341f2, 0xf00dbeef + 0x01237a73, 0xb345a681, 0x62bee454];
  const opened = await open({ 'm.pck': writePackage({ entries, keys }) });
  expect(fieldOf(opened, 'keys').meaning).toBe('game 1');
  expect(opened.asset.archive.entries).toBe(2);
});

test("unknown keys are refused, until the user's file gives them", async () => {
  const archive = { 'm.pck': writePackage({ entries, keys: [1, 2, 0x1234abcd, 0x77] }) };
  expect((await open(archive)).asset.failure.code).toBe('protected');
  const files = treeOf({ ...archive, 'my.keys': 'pck-keys 1 2\npck-keys 0x1234ABCD 77\n' });
  expect(await textAt(files, 'm.pck/models/a.txt')).toBe('stored');
});

test('a cut package never trips the decoder', async () => {
  expect(await codesWhenCut('m.pck', writePackage({ entries }))).not.toContain('internal');
});

test('flag bit 31 swaps the halves of each whole word, and masks it by the length', async () => {
  const plain = writePackage({ entries: [['a', 'abcde']] });
  const files = treeOf({ 'm.pck': patched(plain, plain.length - 268, 0x80000000) });
  const bytes = await readAll(await (await files.get('m.pck/a')).open());
  expect([...bytes]).toEqual([0x63 ^ 0x73, 0x64 ^ 0x98, 0x61 ^ 0x02, 0x62 ^ 0xb0, 0x65]);
});

test('a file of keys lists them', async () => {
  const opened = await open({ 'my.keys': 'pck-keys 1 2\npck-keys 0x1234ABCD 77\n' });
  expect(fieldOf(opened, 'keys[1]')).toMatchObject({ value: '1234ABCD 77', offset: 13 });
});
