import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { utf8 } from '../../../../fixtures/byte-writer';
import { codesOf, measuresOf, modelOf, open, treeOf } from '../../../../fixtures/open';
import { sha256, storedPkg, writePka, writePkg } from '../../../../fixtures/phyre-archives';
import { writeRibbon, writeTexture } from '../../../../fixtures/phyre-scenes';
import { writeZip } from '../../../../fixtures/zip';
import { sharingAnswers } from '../../../engine/service/answers/sharing';
import { FolderIndex } from '../../../engine/service/file-outline';

const RIBBON = writeRibbon();
const SKIN = writeTexture('L8', 1, Uint8Array.of(9));

const stub = (name, bytes) => ({ name, stored: sha256(bytes), size: bytes.length, flags: 0x80 });

describe('a shared package', () => {
  const game = {
    'game/a.pkg': writePkg([
      stub('a.dae.phyre', RIBBON),
      stub('lost.txt', utf8('in no archive')),
      { name: 'skin.dds.phyre', stored: new Uint8Array(0), size: SKIN.length, flags: 9 },
    ]),
    'game/assets.pka': writePka('b.pkg', 'b.dae.phyre', RIBBON),
    'game/common.pkg': storedPkg({ 'skin.dds.phyre': SKIN }),
  };

  it('takes what it borrows into a bundle, and leaves the lenders behind', async () => {
    const bundle = unzipSync(await sharingAnswers(await open(game)).bundle('v=1'));
    expect(Object.keys(bundle)).toEqual(['rigscope-view.json', 'game/a.pkg']);
    const reopened = await open(bundle, { path: 'game/a.pkg' });
    expect((await measuresOf(reopened)).area).toBe(1);
    expect((await modelOf(reopened).textures[0].load()).width).toBe(1);
    // The one entry that was lost before still names the archive that should have it.
    expect(codesOf(reopened)).toEqual(['missing-file']);
  });

  it('is refused rather than left incomplete when a lender cannot be read', async () => {
    const opened = await open(game);
    opened.session.files.known('game/assets.pka').open = () => Promise.reject(new Error('gone'));
    await expect(sharingAnswers(opened).bundle('v=1')).rejects.toThrow('gone');
  });

  it('fits a link, however large the lender is', async () => {
    const large = Buffer.concat([game['game/assets.pka'], Buffer.alloc(2 ** 21)]);
    const opened = await open({ ...game, 'game/assets.pka': large });
    const packed = await sharingAnswers(opened).packForLink(48_000);
    expect(packed?.places).toEqual([['game/a.pkg', 'game/a.pkg']]);
  });
});

describe('the file list', () => {
  async function rowsOf(drop, folder) {
    const files = treeOf(drop);
    await files.indexArchives();
    return new FolderIndex(files).list(folder, 0, 10).rows;
  }

  it('tells clusters apart by their names', async () => {
    const kinds = {
      'a.dae.phyre': 'model',
      'a_CLIP_RUN.dae.phyre': 'animation',
      'b.DDS.phyre': 'image',
      'ed8.fx#0A1B.phyre': 'other',
    };
    const rows = await rowsOf(kinds, '');
    expect(Object.fromEntries(rows.map(({ name, kind }) => [name, kind]))).toEqual(kinds);
  });

  it('strikes out the entries of overlaid archives, but not those of packages', async () => {
    const content = { 'asset_D3D11.xml': utf8('<assets/>') };
    const [pkg, pk3] = [storedPkg(content), writeZip(content)];
    const drop = { 'a.pkg': pkg, 'z.pkg': pkg, 'b.pk3': pk3, 'c.pk3': pk3 };
    expect(await rowsOf(drop, 'a.pkg')).toMatchObject([{ overriddenBy: undefined }]);
    expect(await rowsOf(drop, 'b.pk3')).toMatchObject([{ overriddenBy: 'c.pk3/asset_D3D11.xml' }]);
  });
});
