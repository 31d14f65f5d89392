import { describe, expect, it } from 'vitest';
import { treeOf } from '../../fixtures/open';
import { writeZip } from '../../fixtures/zip';
import { lookUp } from './lookup';

async function find(drop, paths, byName = false) {
  const files = treeOf({ 'game/models/a.md3': '', ...drop });
  return lookUp(files, files.known('game/models/a.md3')!, { paths, byName });
}

describe('looking up a companion', () => {
  it('ignores case and the direction of slashes', async () => {
    const { file, match } = await find({ 'game/Textures/A.tga': '' }, ['textures\\a.TGA']);
    expect([file?.path, match]).toEqual(['game/Textures/A.tga', 'other-case']);
  });

  it('prefers the later archive, and a loose file to both', async () => {
    const pack = writeZip({ 't/a.tga': '' });
    const packs = { 'game/pak1.pk3': pack, 'game/pak0.pk3': pack };
    expect((await find(packs, ['t/a.tga'])).file?.path).toBe('game/pak1.pk3/t/a.tga');
    const loose = await find({ ...packs, 'game/t/a.tga': '' }, ['t/a.tga']);
    expect(loose.file?.path).toBe('game/t/a.tga');
  });

  it('guesses by name only when asked to, and says why', async () => {
    const drop = { 'game/models/a.tga': '' };
    expect((await find(drop, ['t/a.tga'])).file).toBeUndefined();
    expect(await find(drop, ['t/a.tga'], true)).toMatchObject({
      match: 'name-only',
      reason: 'it lies beside a.md3',
    });
  });

  it.each([
    ['a namesake in a folder of its own', 'game/gfx/hud/skin.tga', 'placeholder/skin.tga'],
    ['a bare name that is no path from any root', 'other/soldier/skin.tga', 'skin.tga'],
    ['one common folder name', 'game/other/soldier/textures/skin.tga', 'textures/skin.tga'],
  ])('offers, but does not take, %s', async (_, namesake, stated) => {
    const { file, candidates } = await find({ [namesake]: '' }, [stated], true);
    expect([file, candidates?.map(({ path }) => path)]).toEqual([undefined, [namesake]]);
  });

  it('takes the namesake whose folder is named like the path, and neither of two such', async () => {
    const drop = { 'art/tank/s.tga': '', 'art/jeep/s.tga': '' };
    expect((await find(drop, ['x/tank/s.tga'], true)).file?.path).toBe('art/tank/s.tga');
    const tie = await find({ ...drop, 'old/tank/s.tga': '' }, ['x/tank/s.tga'], true);
    expect(tie.file).toBeUndefined();
    expect(tie.candidates?.slice(0, 2).map(({ path }) => path)).toEqual([
      'art/tank/s.tga',
      'old/tank/s.tga',
    ]);
  });

  it('only guesses at a file in a ZIP, which no engine overlays', async () => {
    const found = await find({ 'game/mod.zip': writeZip({ 'tank/a.tga': '' }) }, ['tank/a.tga']);
    expect([found.file?.path, found.match]).toEqual(['game/mod.zip/tank/a.tga', 'guessed']);
  });
});
