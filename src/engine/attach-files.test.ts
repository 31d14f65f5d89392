import { describe, expect, it } from 'vitest';
import { bannerSpec, writeIqm } from '../../fixtures/iqm';
import { flagSpec, writeMd3 } from '../../fixtures/md3';
import { codesOf, measuresOf, open } from '../../fixtures/open';

const drop = {
  'a.iqm': writeIqm(bannerSpec()),
  'b.iqm': writeIqm(bannerSpec()),
  'c.md3': writeMd3(flagSpec()),
};

describe('an attached model', () => {
  it('rides on its bone, upright, and plays a clip of the same name along', async () => {
    const opened = await open(drop, { attached: [{ path: 'b.iqm', to: 'top' }] });
    expect((await measuresOf(opened)).size.map(Math.round)).toEqual([2, 4, 0]);
    expect((await measuresOf(opened, { clip: 'stretch', frame: 2 })).size[1]).toBeCloseTo(8, 2);
  });

  it('stands alongside without touching, and brings its own clips', async () => {
    const { size, clips } = await measuresOf(await open(drop, { attached: [{ path: 'c.md3' }] }));
    expect(size[0]).toBeCloseTo(4.3);
    expect(clips.map(({ name }) => name)).toContain('c.md3: All frames');
  });

  it('is reported when its bone does not exist', async () => {
    expect(codesOf(await open(drop, { attached: [{ path: 'b.iqm', to: 'x' }] }))).toContain(
      'not-applied',
    );
  });
});
