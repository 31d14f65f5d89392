import { expect, test } from 'vitest';
import { wallAt, writeBsp } from '../../fixtures/bsp';
import { patched } from '../../fixtures/byte-writer';
import { RED, writeTga } from '../../fixtures/images';
import { flagSpec, writeMd3 } from '../../fixtures/md3';
import { fieldOf, open } from '../../fixtures/open';
import { writeZip } from '../../fixtures/zip';
import { catalogue, check, refs, search } from './index';

const image = writeTga([[RED]]);
const binary = (text, encoding = 'latin1') =>
  Buffer.concat([Buffer.alloc(8), Buffer.from(text, encoding), Buffer.alloc(8)]);
const filesOf = (drop) =>
  Object.entries(drop).map(([name, data]) => ({ name, bytes: Buffer.from(data) }));

const surface = flagSpec().surfaces[0].name;
const GAME = filesOf({
  'pak0.pk3': writeZip({
    'models/flag/flag.md3': writeMd3(flagSpec('')),
    'models/flag/flag_1.md3': writeMd3(flagSpec('')),
    'models/flag/flag_default.skin': `${surface},models/flag/banner`,
    'models/cut.md3': writeMd3(flagSpec()).subarray(0, 150),
    'scripts/a.shader':
      'models/flag/banner\n{\n{\nmap textures/cloth.tga\n}\n}\nsky\n{\nskyparms env/dusk - -\n}\n',
    'maps/arena.bsp': binary('models/flag/banner\0\0Textures\\Floor\0'),
    'textures/cloth.jpg': image,
    'textures/floor.tga': image,
    'other/floor.tga': image,
    'env/dusk_up.tga': image,
    'levelshots/arena.tga': image,
  }),
  'menu.dat': binary('ui/big logo.tga', 'utf16le'),
  'ui/big logo.tga': image,
  'ui/small logo.tga': image,
});

test('a model and its coarser copy are one asset, and a damaged file costs only itself', async () => {
  const { assets, kinds, unreadable } = await catalogue(GAME);
  expect(assets.filter(({ kind }) => kind !== 'image')).toMatchObject([
    { name: 'flag', kind: 'model', parts: 1 },
    { name: 'cut' },
    { name: 'arena', kind: 'map' },
  ]);
  expect(kinds).toContainEqual({ kind: 'image', files: 7, bytes: 7 * image.length });
  expect(unreadable).toMatchObject([{ file: 'pak0.pk3/models/cut.md3' }]);
});

test('the users of an image are found through its shader and skin, and a map is uncertain', async () => {
  const { usedBy } = await refs(GAME, { path: 'pak0.pk3/textures/cloth.jpg' });
  const rows = usedBy.map(({ file, via, certain }) => [
    via.length,
    file.split('/').at(-1),
    certain,
  ]);
  expect(rows).toEqual([
    [0, 'a.shader', true],
    [1, 'flag_default.skin', true],
    [2, 'flag.md3', true],
    [2, 'flag_1.md3', true],
    [1, 'arena.bsp', false],
  ]);
  expect(usedBy[0].field).toBe('shaders[0].stages[0].map');

  const { uses } = await refs(GAME, { path: 'pak0.pk3/maps/arena.bsp' });
  expect(uses).toMatchObject([{ file: 'pak0.pk3/textures/floor.tga', offset: 28, certain: false }]);
});

test('an image that any file mentions is not unused, even if that file is not checked', async () => {
  const unused = async (files, path) =>
    (await check(files, { path })).diagnostics.flatMap(({ code, file }) =>
      code === 'unused-texture' ? file : [],
    );
  expect(await unused(GAME, '')).toEqual(['pak0.pk3/other/floor.tga', 'ui/small logo.tga']);
  const withMenu = [...GAME, ...filesOf({ 'menu.txt': 'background "other/floor"' })];
  expect(await unused(withMenu, 'pak0.pk3')).toEqual([]);
});

test('one cause is one finding that names a surface, and skipped files are counted by kind', async () => {
  const model = writeMd3(flagSpec('lost.tga'));
  const report = await check(
    filesOf({ 'a.md3': model, 'b.md3': model, 'a.vpk': '\x34\x12', 'b.vpk': '\0\0\0\0' }),
  );
  expect(report.diagnostics).toMatchObject([
    {
      message: `the texture "lost.tga" was not found, on the surface "${surface}" of a.md3`,
      count: 2,
      places: [{ file: 'a.md3' }, { file: 'b.md3' }],
    },
  ]);
  expect(report.skippedKinds).toEqual([{ kind: '.vpk', files: 2, bytes: 6 }]);
});

test('search finds names, lines, fields and bytes, in any case and with either slash', async () => {
  const found = async (text, options?) => (await search(GAME, text, options)).hits;
  expect(await found('textures/floor')).toMatchObject([
    { file: 'pak0.pk3/maps/arena.bsp', in: 'bytes', offset: 28, text: 'Textures\\Floor' },
    { file: 'pak0.pk3/textures/floor.tga', in: 'name' },
  ]);
  expect(await found('ENV\\\\d\\w+k ', { regex: true })).toMatchObject([
    { file: 'pak0.pk3/scripts/a.shader', line: 9, text: 'skyparms env/dusk - -' },
  ]);
  expect(await found('big logo', { kinds: ['other'] })).toMatchObject([
    { file: 'menu.dat', offset: 14 },
  ]);
  expect(await found(surface, { path: 'pak0.pk3/models/flag/flag.md3' })).toContainEqual(
    expect.objectContaining({ in: 'field', field: 'surfaces[0].header.name' }),
  );
  await expect(found('(', { regex: true })).rejects.toMatchObject({ code: 'invalid-argument' });
});

test('a word that lies across two windows of a large file is found once', async () => {
  const bytes = Buffer.alloc(5 * 2 ** 20);
  bytes.write('textures/floor', 4 * 2 ** 20 - 5);
  const files = filesOf({ 'a.bin': bytes, 'textures/floor.tga': image });
  const place = [{ file: 'a.bin', offset: 4 * 2 ** 20 - 5 }];
  expect((await search(files, 'textures/floor', { path: 'a.bin' })).hits).toMatchObject(place);
  expect((await refs(files, { path: 'textures/floor.tga' })).usedBy).toMatchObject(place);
});

test('search finds the number and the meaning of a field in a late row of a long array', async () => {
  const surfaces = [100, 200, 300].map((x) => ({ shader: 0, points: wallAt(x) }));
  const bytes = writeBsp({ shaders: ['t/a'], models: [surfaces] });
  const { offset } = fieldOf(await open({ 'a.bsp': bytes }), 'surfaces[2].type');
  const files = filesOf({ 'a.bsp': patched(bytes, offset, 4) });
  const fields = async (text) => (await search(files, text)).hits.map(({ field }) => field);
  expect(await fields('flare')).toEqual(['surfaces[2].type']);
  expect(await fields('none')).toContain('surfaces[2].fog');
  expect(await fields('8')).toContain('surfaces[2].firstVertex');
});

test("check reports a model's texture that is named like an image and is none", async () => {
  for (const content of ['<html>Not found</html>', binary('junk')]) {
    const files = filesOf({ 'a.md3': writeMd3(flagSpec('a.tga')), 'a.tga': content });
    expect((await check(files)).diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'error', file: 'a.tga' }),
    );
  }
});
