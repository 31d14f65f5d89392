import { describe, expect, it } from 'vitest';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { codesOf, modelOf, open } from '../../../fixtures/open';

const iqm = writeIqm(bannerSpec());
const mesh = bannerSpec().meshes[0].name;

describe('IQM sidecars', () => {
  it('replaces the clips with frame groups, kept within the frames', async () => {
    const opened = await open({ 'a.iqm': iqm, 'a.iqm.framegroups': '0 1 15 0 // rest\n1 99' });
    const { clips, frameCount } = modelOf(opened);
    expect(clips.slice(0, 2)).toMatchObject([
      { name: 'rest', frames: 1, fps: 15, loop: false },
      { name: 'group 1', frames: frameCount - 1, fps: 20, loop: true },
    ]);
    expect(codesOf(opened)).toContain('frame-range');
  });

  it('makes a variant of each skin', async () => {
    const opened = await open({
      'a.iqm': iqm,
      'a.iqm_0.skin': `${mesh},red`,
      'a.iqm_1.skin': `replace ${mesh} common/nodraw`,
    });
    const { variants, materials } = modelOf(opened);
    expect(materials[variants[0].changes[0].material].name).toBe('red');
    expect(variants[1].changes).toEqual([{ mesh: 0, hidden: true }]);
  });

  it('follows the switches for up axis and winding', async () => {
    const model = modelOf(
      await open({ 'a.iqm': iqm }, { options: { up: 'Y', winding: 'counter-clockwise' } }),
    );
    expect(model.conventions.up).toBe('+y');
    expect([...model.meshes[0].geometry.indices]).toEqual(bannerSpec().triangles);
  });
});
