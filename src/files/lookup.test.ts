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

  it('matches by name alone only when asked to, and says so', async () => {
    const drop = { 'elsewhere/a.tga': '' };
    expect(await find(drop, ['t/a.tga'])).toEqual({ tried: ['t/a.tga'] });
    expect((await find(drop, ['t/a.tga'], true)).match).toBe('name-only');
  });
});
