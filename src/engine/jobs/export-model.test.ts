import { describe, expect, it } from 'vitest';
import { RED, writeTga } from '../../../fixtures/images';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { measuresOf, modelOf, open } from '../../../fixtures/open';
import { compareWritten, rewritten } from '../../../fixtures/written-model';
import { AssetHandle } from '../../api/asset-handle';
import { MODEL_FORMATS } from '../../export/export-formats';

const openBanner = () => open({ 'a.iqm': writeIqm(bannerSpec()), 'banner.tga': writeTga([[RED]]) });
const round = (values: Iterable<number>) =>
  Array.from(values, (value) => Math.round(value * 100) / 100 + 0);

/** The direction that the first triangle faces, by its winding in world space. */
async function facing(opened) {
  const asset = new AssetHandle(opened);
  const [{ indices }] = (await asset.model()).meshes;
  const [points] = (await asset.pose()).positions;
  const edge = (corner: number) =>
    [0, 1, 2].map((axis) => points[indices[corner] * 3 + axis] - points[indices[0] * 3 + axis]);
  const [a, b] = [edge(1), edge(2)];
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  // A left-handed model is mirrored into world space, which turns its winding round.
  const sign = modelOf(opened).conventions.handedness === 'left' ? -1 : 1;
  return round(normal.map((value) => (sign * value) / Math.hypot(...normal)));
}

describe.each(MODEL_FORMATS)('a model written as %s', (format) => {
  it('keeps its shape, the way it faces, and its texture', async () => {
    const source = await openBanner();
    expect(await compareWritten(source, format)).toEqual([]);
    const { opened } = await rewritten(source, format);
    expect(await facing(opened)).toEqual(await facing(source));
    const found = (await measuresOf(opened)).textures.map(({ path }) => path !== null);
    expect(found).toEqual(format === 'stl' ? [] : [true]);
  });
});

describe('options', () => {
  it('keeps the numbers between formats that share their axes and unit', async () => {
    const { opened } = await rewritten(await openBanner(), 'md3', { scale: 2, offset: [0, 0, 5] });
    const { positions } = modelOf(opened).meshes[0].geometry;
    expect(new Set(round(positions.filter((_, i) => i % 3 === 2)))).toEqual(new Set([5, 9]));
  });

  it.each(['iqm', 'iqe', 'md3', 'mdc'])('renames, cuts and loops a clip in %s', async (format) => {
    const clips = [{ clip: 'stretch', name: 'grow', from: 1, to: 2, loop: true }];
    const { opened } = await rewritten(await openBanner(), format, { clips });
    expect(modelOf(opened).clips.find(({ name }) => name === 'grow')).toMatchObject({
      frames: 2,
      loop: true,
    });
    expect(round((await measuresOf(opened, { clip: 'grow', frame: 0 })).size).sort()).toEqual([
      0, 2, 3,
    ]);
  });

  it('writes a frame as a still mesh', async () => {
    const source = await open({ 'a.md3': writeMd3(flagSpec()) });
    const { opened } = await rewritten(source, 'iqm', { still: { frame: 2 } });
    const { size, clips } = await measuresOf(opened);
    expect([round(size).sort(), clips]).toEqual([[0, 2, 4], []]);
  });

  it('writes animation alone, which then moves the model', async () => {
    const { files } = await rewritten(await openBanner(), 'iqm', { animationOnly: true });
    const still = writeIqm({ ...bannerSpec(), animations: [] });
    const opened = await open({ 'a.iqm': still, 'b.iqm': files[0].bytes }, { applied: ['b.iqm'] });
    expect(round((await measuresOf(opened, { clip: 'stretch', frame: 2 })).size).sort()).toEqual([
      0, 2, 4,
    ]);
  });

  it('names each loss', async () => {
    const { notes } = await rewritten(await openBanner(), 'stl');
    expect(notes.join()).toMatch(/animation, the skeleton, .*UVs.*colour maps/);
  });

  it('refuses a model beyond the range of MD3, with a scale that fits', async () => {
    const source = await openBanner();
    const refusal = await rewritten(source, 'md3', { scale: 1000 }).catch(({ message }) => message);
    const scale = Number(/a scale of (\S+) would fit/.exec(refusal)![1]);
    expect((await measuresOf((await rewritten(source, 'md3', { scale })).opened)).triangles).toBe(
      2,
    );
  });

  it("splits surfaces at the engine's limits", async () => {
    const faces = Array.from(
      { length: 700 },
      (_, i) => `v ${i / 100} 0 0\nv ${i / 100} 1 0\nv ${i / 100} 0 1\nf -3 -2 -1`,
    );
    const { opened } = await rewritten(await open({ 'a.obj': faces.join('\n') }), 'md3');
    const counts = modelOf(opened).meshes.map(({ geometry }) => geometry.positions.length / 3);
    expect(counts).toEqual([999, 999, 102]);
  });
});
