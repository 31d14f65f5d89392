import { expect, it } from 'vitest';
import { ByteWriter } from '../../../../fixtures/byte-writer';
import { codesOf, codesWhenCut, open, treeOf } from '../../../../fixtures/open';
import { LZ4_FRAME, LZMA_FILE, PLAIN, ZSTD_FRAME } from '../../../../fixtures/packed';
import { writeAnimPack, writePack, writePackIndex } from '../../../../fixtures/totalwar-tables';
import { readAll } from '../../../files/byte-source';
import { filesWhere } from '../../../files/listing';

async function entryOf(archive, path) {
  const file = await treeOf({ archive }).get(`archive/${path}`);
  return readAll(await file!.open());
}

it.each([0, 2, 3, 4, 5, 6])('finds an entry of PFH%i with times, in any case', async (version) => {
  const pack = writePack({ first: 'abc', 'Text/B.txt': PLAIN }, { version, flags: 0x43 });
  expect(await entryOf(pack, 'text/b.TXT')).toEqual(PLAIN);
});

it('unpacks each codec, and passes on what none claims', async () => {
  const sized = () => new ByteWriter().u32(PLAIN.length);
  const files = {
    lz4: sized().bytes(LZ4_FRAME).finish(),
    zstd: sized().bytes(ZSTD_FRAME).finish(),
    lzma: sized().bytes(LZMA_FILE.subarray(0, 5)).bytes(LZMA_FILE.subarray(13)).finish(),
    plain: PLAIN,
  };
  const pack = writePack(files, { compressed: Object.keys(files) });
  for (const name of Object.keys(files)) expect(await entryOf(pack, name)).toEqual(PLAIN);
});

it('adds up offsets beyond 32 bits, and reads only what is asked for', async () => {
  const index = writePackIndex([
    ['a', 3e9],
    ['b', 3e9],
    ['c', 1],
  ]);
  const offsets = [];
  const read = async (offset, length) => {
    offsets.push(offset);
    return index.subarray(offset, offset + length);
  };
  const size = index.length + 6e9 + 1;
  const files = treeOf({});
  files.add([{ path: 'big.pack', size, open: async () => ({ size, read }) }]);
  await readAll(await (await files.get('big.pack/c'))!.open());
  expect(offsets.filter((offset) => offset >= index.length)).toEqual([size - 1]);
});

it('lets a mod beat the game, the first mod beat the others, and a movie beat all', async () => {
  const files = treeOf({
    'zz_data.pack': writePack({ x: '', y: '' }, { flags: 1 }),
    '!first.pack': writePack({ x: '', y: '' }),
    'second.pack': writePack({ x: '', y: '' }),
    'zz_movie.pack': writePack({ y: '' }, { flags: 4 }),
  });
  const winners = await filesWhere(files, (path) => path.length === 1);
  expect(winners.map(({ path }) => path)).toEqual(['!first.pack/x', 'zz_movie.pack/y']);
});

it('names encryption of the index and of the data', async () => {
  const { asset } = await open({ 'a.pack': writePack({ x: 'abc' }, { flags: 0x83 }) });
  expect(asset.failure).toMatchObject({
    code: 'protected',
    message: "the pack's index is encrypted",
  });
  const pack = writePack({ x: 'abc' }, { flags: 0x13 });
  expect(codesOf(await open({ 'a.pack': pack }))).toEqual(['protected']);
  await expect(entryOf(pack, 'x')).rejects.toThrow(/data is encrypted/);
});

it('keeps the whole entries of a pack that is cut short', async () => {
  const pack = writePack({ x: PLAIN, y: 'abc' });
  expect(await entryOf(pack.subarray(0, -1), 'x')).toEqual(PLAIN);
  await expect(entryOf(pack.subarray(0, -1), 'y')).rejects.toThrow(/the pack ends/);
  expect(await codesWhenCut('a.pack', pack)).not.toContain('internal');
});

it('walks an AnimPack without a name, past an entry larger than one read', async () => {
  const pack = writeAnimPack({
    'animations/a.bin': new Uint8Array(140_000),
    'animations/b.frg': PLAIN,
  });
  expect(await entryOf(pack, 'animations/b.frg')).toEqual(PLAIN);
  expect((await open({ 'a.animpack': pack })).asset.archive).toEqual({ entries: 2 });
});
