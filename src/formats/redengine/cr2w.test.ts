import { describe, expect, it } from 'vitest';
import { ByteWriter, patched } from '../../../fixtures/byte-writer';
import {
  codesOf,
  codesWhenCut,
  fieldOf,
  measuresOf,
  modelOf,
  open,
  treeOf,
} from '../../../fixtures/open';
import { writeMaterial, writeMesh, writeXbm } from '../../../fixtures/redengine';
import * as red from '../../../fixtures/redengine-cr2w';
import { unpackKark, unpackKraken } from './kraken';
import { hashPath } from './path-hash';

describe('CR2W', () => {
  it('reads any class, and loses only the property that is damaged', async () => {
    const file = red.cr2w('Anything', {
      mode: red.named('Fast', 'EMode'),
      broken: red.value('Mystery', (out) => out.u8(9, 9, 9, 9, 9)),
      any: red.value('Variant', (out, writer) => out.u16(writer.name('Int32')).u32(8).i32(-5)),
      options: red.flags('A', 'B'),
      levels: red.array([red.float(1), red.float(2)], 7),
      next: red.handle('Other', { at: red.vector(1, 2, 3) }),
    });
    const opened = await open({ file });
    expect(opened.asset.format).toBe('cr2w');
    expect(codesOf(opened)).toEqual(['unreadable-property']);
    expect(fieldOf(opened, 'objects[0].mode').value).toBe('Fast');
    expect(fieldOf(opened, 'objects[0].any').value).toBe(-5);
    expect(fieldOf(opened, 'objects[0].options').value).toBe('A, B');
    expect(fieldOf(opened, 'objects[0].levels').rows?.count).toBe(2);
    expect(fieldOf(opened, 'objects[0].next').link).toEqual({ path: 'objects[1]' });
    expect(fieldOf(opened, 'objects[1].at.Z')).toMatchObject({ value: 3, length: 12 });
  });

  it('reads component packages', async () => {
    const out = new ByteWriter().u8(4, 2).u16(6).u32(1, 0, 12, 28, 36).i16(0, 0);
    out.u32((4 << 24) | 12, (5 << 24) | 16, (6 << 24) | 21).text('Box\0size\0Float\0', 16);
    out.u32(0, 36).u16(1, 1, 2).u32(10).f32(2.5);
    const opened = await open({ file: red.cr2w('Any', { data: red.buffer(out.finish()) }) });
    expect(fieldOf(opened, 'buffers[0].objects[0]').type).toBe('Box');
    expect(fieldOf(opened, 'buffers[0].objects[0].size').value).toBe(2.5);
  });

  it('refuses other games and cut files plainly', async () => {
    expect(codesOf(await open({ file: patched(writeMesh(), 4, 162) }))).toEqual(['unsupported']);
    expect(await codesWhenCut('a.mesh', writeMesh())).not.toContain('internal');
  });

  it.each([0.25, '0.25'])('reads %j in a JSON dump through its handles', async (opacity) => {
    const layer = { HandleId: '0', Data: { $type: 'Multilayer_Layer', opacity } };
    const RootChunk = { $type: 'Multilayer_Setup', layers: [layer, { HandleRefId: '0' }] };
    const dump = JSON.stringify({ Header: { WKitJsonVersion: '0.0.9' }, Data: { RootChunk } });
    const { content } = await open({ 'a.mlsetup.json': dump });
    expect(content.tables?.[0].row(1).slice(2, 4)).toEqual([0.25, 1]);
  });
});

describe('Kraken', () => {
  it('goes on after a damaged stream', async () => {
    const junk = Uint8Array.of(0x8c, 6, 0, 0, 9, ...new Array<number>(10).fill(0xff));
    const plain = Uint8Array.of(1, 2, 3);
    const results = await Promise.allSettled([
      unpackKraken(junk, 4096),
      unpackKark(red.kark(plain)),
    ]);
    expect(results).toMatchObject([{ reason: { code: 'damaged' } }, { value: plain }]);
  });

  it('checks sizes before it allocates', async () => {
    await expect(unpackKraken(new Uint8Array(4), 2 ** 29)).rejects.toThrow('cannot unpack');
    await expect(unpackKark(red.kark(new Uint8Array(3)), 4)).rejects.toThrow('not of 3');
  });
});

describe('archives', () => {
  const archive = red.writeArchive({
    'mod\\a.mi': writeMaterial('x.mt', { BaseColor: red.reference('mod\\a.xbm') }),
    'mod\\a.xbm': writeXbm(),
    'mod\\a.mesh': writeMesh(),
  });
  const pathsIn = async (extra = {}) => {
    const files = treeOf({ 'm.archive': archive, ...extra });
    await files.indexArchives();
    return files.all().flatMap((file) => (file.container ? [file.gamePath] : []));
  };

  it('hashes paths with FNV-1a', () => {
    expect(hashPath('FooBar')).toBe('85944171f73967e8');
  });

  it('names entries by imports, and otherwise by hash and class', async () => {
    const mesh = `unnamed/${hashPath('mod/a.mesh')}.mesh`;
    expect(await pathsIn()).toEqual([`unnamed/${hashPath('mod/a.mi')}.mi`, 'mod/a.xbm', mesh]);
    const opened = await open({ 'm.archive': archive }, { path: `m.archive/${mesh}` });
    expect((await measuresOf(opened)).area).toBeCloseTo(3);
  });

  it.each([
    ['Zebra', 'apple'],
    ['my_long_mod_a', 'my_long_mod_b'],
  ])('takes a file from %s before %s', async (first, second) => {
    const drop = {
      'b.mi': writeMaterial('x.mt', { BaseColor: red.reference('mod\\a.xbm') }),
      [`${second}.archive`]: archive,
      [`${first}.archive`]: archive,
    };
    expect(modelOf(await open(drop)).textures[0].path).toBe(`${first}.archive/mod/a.xbm`);
  });

  it.each(['\r\n', '\r', ' \t\n\n'])(
    'names entries from a list of paths that end in %j',
    async (end) => {
      const paths = await pathsIn({ 'paths.txt': `mod\\a.mi${end}mod\\a.mesh${end}` });
      expect(paths).toEqual(['mod/a.mi', 'mod/a.xbm', 'mod/a.mesh']);
    },
  );
});
