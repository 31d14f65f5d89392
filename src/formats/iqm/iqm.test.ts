import { describe, expect, it } from 'vitest';
import { patched } from '../../../fixtures/byte-writer';
import { RED, writeTga } from '../../../fixtures/images';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { codesOf, codesWhenCut, fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';

const banner = writeIqm(bannerSpec());

describe('IQM', () => {
  it.each([1, 2] as const)('poses version %i by its bones', async (version) => {
    const opened = await open({ 'a.iqm': writeIqm({ ...bannerSpec(), version }) });
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, bones: 2, area: 4, frames: 3 });
    expect((await measuresOf(opened, { clip: 'stretch', frame: 2 })).area).toBeCloseTo(8, 3);
    expect((await measuresOf(opened, { clip: 'stretch', time: 0.25 })).area).toBeCloseTo(5, 3);
  });

  it.each(['f16', 'f32', 'f64'] as const)(
    'reads unaligned positions stored as %s',
    async (format) => {
      const spec = bannerSpec();
      spec.arrays[0].format = format;
      const opened = await open({ 'a.iqm': writeIqm({ ...spec, padding: 1 }) });
      expect([...modelOf(opened).meshes[0].geometry.positions]).toEqual(spec.arrays[0].values);
    },
  );

  it.each([
    ['i8', 127],
    ['u8', 255],
    ['i16', 32767],
    ['u16', 65535],
    ['i32', 2 ** 31 - 1],
    ['u32', 2 ** 32 - 1],
  ] as const)('scales %s values to 1, as the compiler stores them', async (format, full) => {
    const spec = bannerSpec();
    const { values } = spec.arrays[1];
    spec.arrays[1] = { ...spec.arrays[1], format, values: values.map((value) => value * full) };
    const opened = await open({ 'a.iqm': writeIqm(spec) });
    expect([...modelOf(opened).meshes[0].geometry.uvs[0]]).toEqual(values);
  });

  it('rests a joint that the compiler found in no frame', async () => {
    const spec = bannerSpec();
    for (const frame of spec.animations[0].frames) frame[0] = new Array(10).fill(1e16);
    const opened = await open({ 'a.iqm': writeIqm(spec) });
    expect((await measuresOf(opened, { clip: 'stretch', frame: 2 })).area).toBeCloseTo(8, 3);
  });

  it('takes clips from an animation-only file', async () => {
    const spec = bannerSpec();
    const drop = {
      'a.iqm': writeIqm({ ...spec, animations: [] }),
      'moves.iqm': writeIqm({ joints: spec.joints, animations: spec.animations, posesOnly: true }),
    };
    const opened = await open(drop, { applied: ['moves.iqm'] });
    expect((await measuresOf(opened, { clip: 'stretch', frame: 1 })).area).toBeCloseTo(6, 3);
  });

  it('finds its texture in any case and under another extension', async () => {
    const drop = { 'm/a.iqm': writeIqm(bannerSpec('Skin.png')), 'm/SKIN.tga': writeTga([[RED]]) };
    expect((await measuresOf(await open(drop))).textures[0].path).toBe('m/SKIN.tga');
  });

  it('lists a missing texture with the paths tried', async () => {
    const opened = await open({ 'm/a.iqm': banner });
    expect(codesOf(opened)).toEqual(['missing-file']);
    expect(opened.asset.references[0].tried).toContain('m/banner.tga');
  });

  it('is known without its name, and records where its fields lie', async () => {
    const opened = await open({ nameless: banner });
    expect(fieldOf(opened, 'header.version')).toMatchObject({ value: 2, offset: 16, length: 4 });
  });

  it('names the field of a count that the file cannot hold, and keeps the header', async () => {
    const opened = await open({ 'a.iqm': patched(banner, 56, 0x7fffffff) });
    expect(opened.asset.failure).toMatchObject({ code: 'damaged', field: 'triangles' });
    expect(fieldOf(opened, 'header.version').value).toBe(2);
  });

  it('refuses every cut plainly', async () => {
    const codes = await codesWhenCut('a.iqm', banner);
    expect(codes).toContain('damaged');
    expect(codes).not.toContain('internal');
  });
});
